using System.Text.Json;
using Blw.Problems.Data;

namespace Blw.Problems.Constrained;

/// <summary>The outside problems with constraints, other than the two-stage programs.</summary>
public static class ConstrainedCatalog
{
    /// <summary>The problems that need no file, with their published optima of eight digits.</summary>
    public static List<ConstrainedProblem> Formulas() => [.. Stated().Select(problem => problem with { Rounding = 1e-7 })];

    /// <summary>Builds the problems of the subfolder constrained, and checks each against the values recorded there.</summary>
    public static List<ConstrainedProblem> Load(DataFolder data)
    {
        var folder = data.Subfolder("constrained");
        var formulas = Stated().ToDictionary(problem => problem.Name);
        var slsqp = folder.PeerCalls()["slsqp"];
        List<ConstrainedProblem> problems = [];
        foreach (var entry in folder.Json("optima.json").EnumerateArray().Where(entry => entry.Read<string>("kind") != "two_stage"))
        {
            var (name, isQuadratic) = (entry.Read<string>("name"), entry.Read<string>("kind") == "qp");
            var stated = isQuadratic ? QuadraticProgram(name, folder.Json(entry.Read<string>("file")))
                : formulas.GetValueOrDefault(name) ?? throw new InvalidDataException($"optima.json names the problem {name}, for which there is no oracle.");
            var hasMultipliers = entry.TryGetProperty("g_multipliers", out _);
            var problem = stated with
            {
                Optimum = entry.Read<double>("optimum"),
                Minimizer = entry.Read<double[]>("minimizer"),
                ConstraintMultipliers = hasMultipliers ? entry.Read<double[]>("g_multipliers") : null,
                HasUniqueMultipliers = hasMultipliers,
                SlsqpCalls = slsqp[name],
            };
            Check(problem, entry, Vectors.Of(problem.Dimension, j => isQuadratic ? Math.Sin(j + 1) : 1 + (Math.Sin(j + 1) / 2)));
            if (!isQuadratic)
                CheckFormula(stated, entry);
            problems.Add(problem);
        }

        return problems;
    }

    private static ConstrainedProblem[] Stated() => [.. HockSchittkowski.All(), .. Wong.Minimax()];

    private static ConstrainedProblem QuadraticProgram(string name, JsonElement json)
    {
        var (hessian, costs, constant) = (SparseRow.ReadMatrix(json.GetProperty("P")), json.Read<double[]>("q"), json.Read<double>("r"));
        var (lower, upper) = (json.Bounds("lower", double.NegativeInfinity), json.Bounds("upper", double.PositiveInfinity));
        return new(name, Evaluate, Vectors.Of(costs.Length, j => Math.Clamp(0, lower[j], upper[j])), double.NaN)
        {
            Lower = lower,
            Upper = upper,
            Rows = SparseRow.ReadConstraints(json),
        };

        double Evaluate(ReadOnlySpan<double> x, Span<double> g)
        {
            var value = constant;
            for (var j = 0; j < x.Length; j++)
            {
                var product = hessian[j].Dot(x);
                g[j] += product + costs[j];
                value += x[j] * ((product / 2) + costs[j]);
            }

            return value;
        }
    }

    private static void Check(ConstrainedProblem problem, JsonElement entry, double[] point)
    {
        Recorded.Check($"The count of rows of {problem.Name}", problem.Rows.Count, entry.Read<int>("rows"));
        Recorded.Check($"{problem.Name} at its check point", problem.ValueAt(point), entry.Read<double>("value_at_check_point"));
        Recorded.Check($"{problem.Name} at its minimizer", problem.ValueAt(problem.Minimizer), problem.Optimum);
        Recorded.Check($"The violation of {problem.Name} at its minimizer", problem.ViolationAt(problem.Minimizer), 0, tolerance: 1e-8);
        foreach (var (i, constraint) in problem.Constraints.Index())
            Recorded.Check($"g{i + 1} of {problem.Name} at its check point", constraint(point, new double[point.Length]), entry.Read<double[]>("g_at_check_point")[i]);
    }

    private static void CheckFormula(ConstrainedProblem stated, JsonElement entry)
    {
        Recorded.Check($"The published optimum of {stated.Name}", stated.Optimum, entry.Read<double>("optimum"), tolerance: 1e-7);
        Recorded.Check($"The count of constraints of {stated.Name}", stated.Constraints.Count, entry.Read<int>("function_constraints"));
        if (!stated.Start.SequenceEqual(entry.Read<double[]>("start")))
            throw new InvalidDataException($"The start of {stated.Name} is not the recorded one.");
    }
}
