using Blw.Benchmarks.Peers;
using Blw.Benchmarks.Suite;
using Blw.Problems.Constrained;
using Blw.Problems.Constrained.Seeded;

namespace Blw.Benchmarks.Constrained;

/// <summary>Holds the multipliers against GLOP's duals, on seeded linear and piecewise linear problems where they are unique.</summary>
internal static class ShadowPrices
{
    private const int Seeds = 200;

    /// <summary>On a smooth problem, a value with six digits gives prices with about three.</summary>
    private const double Accuracy = 1e-2;

    public static bool Run()
    {
        List<ConstrainedAttempt> attempts =
        [
            .. Enumerable.Range(0, Seeds).Select(seed => KktProblems.Draw(seed, seed % 2 == 0 ? ObjectiveKind.Linear : ObjectiveKind.PiecewiseLinear, ConstraintKind.Plain))
                .Where(problem => problem.HasUniqueMultipliers)
                .Select(problem => ConstrainedAttempt.Of(WithAnswerOf(problem, LinearPeer.Solve(problem.LinearForm!(), "GLOP")), Collection.Limited)),
        ];
        return Agree("GLOP's duals", attempts) & ConstrainedCalls.IsHonest(attempts);
    }

    /// <summary>The problem with a linear solver's optimum and duals as the known ones.</summary>
    public static ConstrainedProblem WithAnswerOf(ConstrainedProblem problem, (double Value, TimeSpan Time, double[] Duals) peer) => double.IsNaN(peer.Value)
        ? throw new InvalidDataException($"The linear solver gave up on {problem.Name}, so there is nothing to compare with.")
        : problem with { Optimum = peer.Value, RowMultipliers = [.. peer.Duals.Take(problem.Rows.Count).Select(dual => -dual)] };

    public static bool Agree(string reference, List<ConstrainedAttempt> attempts)
    {
        var worst = attempts.Max(attempt => attempt.PriceError);
        return Table.Verdict($"Largest error of a price against {reference}, on {attempts.Count} problem(s)", worst, $"at most {Accuracy}", worst <= Accuracy);
    }
}
