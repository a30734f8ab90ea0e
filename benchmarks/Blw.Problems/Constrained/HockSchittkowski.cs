namespace Blw.Problems.Constrained;

/// <summary>
/// Convex problems of W. Hock and K. Schittkowski, Test Examples for Nonlinear Programming Codes (1981), with their
/// published optima.
/// </summary>
public static class HockSchittkowski
{
    public static List<ConstrainedProblem> All() =>
    [
        new("HS10", new Formula().Linear(1, -1).Evaluate, [-10, 10], -1)
        {
            Constraints = [new Formula(-1).Square(3, 1).Product(-2, 1, 2).Square(1, 2).Evaluate],
        },
        new("HS12", new Formula().Square(0.5, 1).Square(1, 2).Product(-1, 1, 2).Linear(-7, -7).Evaluate, [0, 0], -30)
        {
            Constraints = [new Formula(-25).Square(4, 1).Square(1, 2).Evaluate],
        },
        new("HS14", new Formula().Square(1, 1, 2).Square(1, 2, 1).Evaluate, [2, 2], 9 - (2.875 * Math.Sqrt(7)))
        {
            Constraints = [new Formula(-1).Square(0.25, 1).Square(1, 2).Evaluate],
            Rows = [SparseRow.FromDense([1, -2], -1, -1)],
        },
        new("HS22", new Formula().Square(1, 1, 2).Square(1, 2, 1).Evaluate, [2, 2], 1)
        {
            Constraints = [new Formula().Square(1, 1).Term(-1, 2).Evaluate],
            Rows = [SparseRow.FromDense([1, 1], upper: 2)],
        },
        UnderExponentials("HS34", [-1, 0, 0], -Math.Log(Math.Log(10))),
        new("HS43", Squares(0, 1, 1, 2, 1).Linear(-5, -5, -21, 7).Evaluate, [0, 0, 0, 0], -44)
        {
            Constraints =
            [
                Squares(-8, 1, 1, 1, 1).Linear(1, -1, 1, -1).Evaluate,
                Squares(-10, 1, 2, 1, 2).Linear(-1, 0, 0, -1).Evaluate,
                Squares(-5, 2, 1, 1).Linear(2, -1, 0, -1).Evaluate,
            ],
        },
        new("HS64", new Formula().Linear(5, 20, 10).Power(50000, 1, -1).Power(72000, 2, -1).Power(144000, 3, -1).Evaluate, [1, 1, 1], 6299.842428)
        {
            Constraints = [new Formula(-1).Power(4, 1, -1).Power(32, 2, -1).Power(120, 3, -1).Evaluate],
            Lower = [1e-5, 1e-5, 1e-5],
        },
        new("HS65", Hs65, [-5, 5, 0], 0.9535288567)
        {
            Constraints = [Squares(-48, 1, 1, 1).Evaluate],
            Lower = [-4.5, -4.5, -5],
            Upper = [4.5, 4.5, 5],
        },
        UnderExponentials("HS66", [-0.8, 0, 0.2], 0.5181632741),
        new("HS73", new Formula().Linear(24.55, 26.75, 39, 40.5).Evaluate, [1, 1, 1, 1], 29.894378)
        {
            Constraints = [new Formula(21).Linear(-12, -11.9, -41.8, -52.1).Norm(1.645, 0.28, 0.19, 20.5, 0.62).Evaluate],
            Rows = [SparseRow.FromDense([2.3, 5.6, 11.1, 1.3], lower: 5), SparseRow.FromDense([1, 1, 1, 1], 1, 1)],
            Lower = [0, 0, 0, 0],
        },
        Wong.Small with { Name = "HS113" },
    ];

    private static double Hs65(ReadOnlySpan<double> x, Span<double> g)
    {
        var (difference, sum, last) = (x[0] - x[1], x[0] + x[1] - 10, x[2] - 5);
        g[0] += (2 * difference) + (2 * sum / 9);
        g[1] += (-2 * difference) + (2 * sum / 9);
        g[2] += 2 * last;
        return (difference * difference) + (sum * sum / 9) + (last * last);
    }

    private static Formula Squares(double constant, params double[] weights) =>
        weights.Index().Aggregate(new Formula(constant), (formula, weight) => formula.Square(weight.Item, weight.Index + 1));

    private static ConstrainedProblem UnderExponentials(string name, double[] costs, double optimum) =>
        new(name, new Formula().Linear(costs).Evaluate, [0, 1.05, 2.9], optimum)
        {
            Constraints = [new Formula().Exp(1).Term(-1, 2).Evaluate, new Formula().Exp(2).Term(-1, 3).Evaluate],
            Lower = [0, 0, 0],
            Upper = [100, 100, 10],
        };
}
