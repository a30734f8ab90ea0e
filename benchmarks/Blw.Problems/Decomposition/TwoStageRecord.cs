namespace Blw.Problems.Decomposition;

/// <summary>What other solvers found for a two-stage program.</summary>
/// <param name="Rounds">The rounds until single_cut, multi_cut and level reach the optimum: infinity for a miss.</param>
public sealed record TwoStageRecord(double Optimum, double[] Minimizer, double ValueAtStart, IReadOnlyDictionary<string, double> Rounds)
{
    public double FewestRounds => Rounds.Values.Min();
}
