using Blw.Problems.Data;
using Blw.Problems.Decomposition;

namespace Blw.Benchmarks.Decomposition;

/// <summary>
/// A two-stage program's cost, as a term for each scenario, for any number of threads. Each scenario keeps its own
/// basis, so its answers depend on the points that it was asked about before, and not on the threads.
/// </summary>
internal sealed class ScenarioOracle(TwoStageProgram program) : IDisposable
{
    private readonly SecondStage[] stages = [.. program.Scenarios.Select(scenario => new SecondStage(program, scenario))];

    public int TermCount => stages.Length;

    public long SimplexIterations => stages.Sum(stage => stage.Iterations);

    /// <summary>Loads the outside programs, and checks the oracle of each at its start and at its recorded minimizer.</summary>
    public static List<TwoStageProgram> LoadChecked(DataFolder data)
    {
        var programs = TwoStageCatalog.Load(data);
        foreach (var program in programs)
        {
            using var oracle = new ScenarioOracle(program);
            var (problem, reference) = (program.ToProblem(oracle.Sum), program.Reference!);
            Recorded.Check($"{program.Name} at its start", problem.ValueAt(program.Start), reference.ValueAtStart);
            Recorded.Check($"{program.Name} at its minimizer", problem.ValueAt(reference.Minimizer), reference.Optimum);
        }

        return programs;
    }

    /// <summary>A scenario's weighted recourse, plus an equal share of the first stage's cost. It adds to <paramref name="g"/>.</summary>
    public double Term(int scenario, ReadOnlySpan<double> x, Span<double> g)
    {
        Vectors.AddScaled(g, 1.0 / TermCount, program.First.Costs);
        lock (stages[scenario])
            return (Vectors.Dot(program.First.Costs, x) / TermCount) + stages[scenario].Evaluate(x, program.Scenarios[scenario].Probability, g);
    }

    /// <summary>One round, on the caller's thread.</summary>
    public double Sum(ReadOnlySpan<double> x, Span<double> g)
    {
        var sum = 0.0;
        for (var scenario = 0; scenario < TermCount; scenario++)
            sum += Term(scenario, x, g);
        return sum;
    }

    public void Dispose()
    {
        foreach (var stage in stages)
            stage.Dispose();
    }
}
