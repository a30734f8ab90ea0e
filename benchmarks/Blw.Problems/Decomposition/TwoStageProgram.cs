using Blw.Problems.Constrained;

namespace Blw.Problems.Decomposition;

/// <summary>One outcome, with the right-hand sides of the random rows.</summary>
public sealed record Scenario(double Probability, double[] RightSides);

/// <summary>The costs, bounds and rows of one stage's own variables.</summary>
public sealed record Stage(double[] Costs, double[] Lower, double[] Upper, SparseRow[] Rows);

/// <summary>
/// Minimize the first stage's cost plus the expected least cost of the second. A row of the second stage holds between
/// its sides after the matching row of <paramref name="Technology"/>, times the first stage's variables, is added to it.
/// </summary>
/// <param name="Start">A feasible point of the first stage. Outside that stage's set, the second may be infeasible.</param>
public sealed record TwoStageProgram(string Name, Stage First, Stage Second, SparseRow[] Technology, int[] RandomRows, Scenario[] Scenarios, double[] Start)
{
    /// <summary>What is known for these scenarios. A resampled program has nothing.</summary>
    public TwoStageRecord? Reference { get; init; }

    /// <summary>
    /// The program with equally likely new scenarios. Each random row is drawn by itself from its values in the present
    /// ones, since the sources' rows are independent, and whole scenarios would only repeat.
    /// </summary>
    public TwoStageProgram Resampled(int count, int seed = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        var (random, total) = (Draws.From(seed), 0.0);
        double[] cumulative = [.. Scenarios.Select(scenario => total += scenario.Probability)];
        Scenario Any()
        {
            var place = Array.BinarySearch(cumulative, total * random.NextDouble());
            return Scenarios[place < 0 ? ~place : place];
        }

        return this with
        {
            Name = $"{Name}_{count}",
            Scenarios = Vectors.Of(count, _ => new Scenario(1.0 / count, Vectors.Of(RandomRows.Length, k => Any().RightSides[k]))),
            Reference = null,
        };
    }

    /// <summary>The second stage's rows, with a scenario's right-hand sides.</summary>
    public SparseRow[] RowsIn(Scenario scenario)
    {
        SparseRow[] rows = [.. Second.Rows];
        foreach (var (i, side) in RandomRows.Zip(scenario.RightSides))
            rows[i] = rows[i] with { Lower = double.IsFinite(rows[i].Lower) ? side : rows[i].Lower, Upper = double.IsFinite(rows[i].Upper) ? side : rows[i].Upper };
        return rows;
    }

    /// <summary>The first stage under an oracle for the whole cost. Without a reference, its optimum is NaN.</summary>
    public ConstrainedProblem ToProblem(OracleFunction oracle) => new(Name, oracle, Start, Reference?.Optimum ?? double.NaN)
    {
        Lower = First.Lower,
        Upper = First.Upper,
        Rows = First.Rows,
        Minimizer = Reference?.Minimizer,
        LinearForm = ExtensiveForm,
    };

    /// <summary>One linear program, with the first stage and then a copy of the second for each scenario.</summary>
    public LinearProgram ExtensiveForm()
    {
        var program = ToProblem((_, _) => double.NaN).WithCosts(First.Costs);
        foreach (var scenario in Scenarios)
        {
            var offset = program.Variables.Count;
            for (var j = 0; j < Second.Costs.Length; j++)
                program.AddVariable(scenario.Probability * Second.Costs[j], Second.Lower[j], Second.Upper[j]);
            foreach (var (row, link) in RowsIn(scenario).Zip(Technology))
                program.AddRow(row.Lower, row.Upper, link.Columns.Zip(link.Entries).Concat(row.Columns.Select(j => offset + j).Zip(row.Entries)));
        }

        return program;
    }
}
