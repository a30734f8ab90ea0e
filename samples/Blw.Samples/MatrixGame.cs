using System.Numerics.Tensors;
using static Blw.FeasibleSet;

namespace Blw.Samples;

/// <summary>A zero-sum game: find the mixed strategy whose worst payoff, over the opponent's columns, is smallest.</summary>
[BundleLevelProblem(Set = Simplex, Memory = 1)]
internal sealed partial class MatrixGame(double[][] columns)
{
    public static SolveResult Run()
    {
        const int Size = 50;
        var random = new Random(1);
        var game = new MatrixGame(Seeded.Matrix(Size, Size, () => (2 * random.NextDouble()) - 1));

        // One cut keeps the memory at a few vectors, and suits a modest accuracy. Drop Memory = 1 for six digits.
        var options = new SolveOptions { AbsoluteTolerance = 1e-3, MaxOracleCalls = 10_000_000 };
        var result = Display.Solve($"Matrix game, {Size} by {Size}", options, watched => game.Solve(new double[Size], watched));
        Console.WriteLine($"The value of the game lies between {result.Bound:0.00000} and {result.Value:0.00000}.");
        return result;
    }

    [Oracle]
    private double Evaluate(ReadOnlySpan<double> x, Span<double> subgradient)
    {
        var (worst, reply) = (double.NegativeInfinity, columns[0]);
        foreach (var column in columns)
        {
            var payoff = TensorPrimitives.Dot<double>(column, x);
            if (payoff > worst)
                (worst, reply) = (payoff, column);
        }

        reply.CopyTo(subgradient);
        return worst;
    }
}
