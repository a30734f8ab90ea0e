namespace Blw.Problems.Constrained;

/// <summary>
/// Wong's problems, as collected by L. Lukšan and J. Vlček, Test Problems for Nonsmooth Unconstrained and Linearly
/// Constrained Optimization (2000), with their published optima.
/// </summary>
public static class Wong
{
    /// <summary>Wong2, with its five pieces kept as constraints.</summary>
    public static ConstrainedProblem Small { get; } = new("Wong2", FirstTen(45).Evaluate, [2, 3, 5, 5, 1, 2, 7, 3, 6, 10], 24.3062091)
    {
        Constraints =
        [
            new Formula(-120).Square(3, 1, 2).Square(4, 2, 3).Square(2, 3).Term(-7, 4).Evaluate,
            new Formula(-40).Square(5, 1).Term(8, 2).Square(1, 3, 6).Term(-2, 4).Evaluate,
            new Formula(-30).Square(0.5, 1, 8).Square(2, 2, 4).Square(3, 5).Term(-1, 6).Evaluate,
            new Formula().Square(1, 1).Square(2, 2, 2).Product(-2, 1, 2).Term(14, 5).Term(-6, 6).Evaluate,
            new Formula().Linear(-3, 6).Square(12, 9, 8).Term(-7, 10).Evaluate,
        ],
        Rows =
        [
            new([0, 1, 6, 7], [4, 5, -3, 9], Upper: 105),
            new([0, 1, 6, 7], [10, -8, -17, 2], Upper: 0),
            new([0, 1, 8, 9], [-8, 2, 5, -2], Upper: 12),
        ],
    };

    /// <summary>Wong3, with its 13 pieces kept as constraints.</summary>
    public static ConstrainedProblem Large { get; } = new("Wong3", AllTwenty().Evaluate, [.. Small.Start, 2, 2, 6, 15, 1, 2, 1, 2, 1, 3], 133.72828)
    {
        Constraints =
        [
            .. Small.Constraints,
            new Formula(-28).Square(1, 1).Term(15, 11).Term(-8, 12).Evaluate,
            new Formula(-87).Linear(4, 9).Square(5, 13).Term(-9, 14).Evaluate,
            new Formula(-10).Linear(3, 4).Square(3, 13, 6).Term(-14, 14).Evaluate,
            new Formula(-92).Square(14, 1).Term(35, 15).Term(-79, 16).Evaluate,
            new Formula(-54).Square(15, 2).Term(11, 15).Term(-61, 16).Evaluate,
            new Formula(-68).Square(5, 1).Term(2, 2).Power(9, 17, 4).Term(-1, 18).Evaluate,
            new Formula(19).Square(1, 1).Term(-1, 2).Term(19, 19).Term(-20, 20).Evaluate,
            new Formula().Square(7, 1).Square(5, 2).Square(1, 19).Term(-30, 20).Evaluate,
        ],
        Rows = [.. Small.Rows, new([0, 1, 10, 11], [1, 1, 4, -21], Upper: 0)],
    };

    /// <summary>The published form, in which the pieces are an exact penalty and only the rows constrain.</summary>
    public static List<ConstrainedProblem> Minimax() =>
    [
        .. new[] { Small, Large }.Select(problem => problem with
        {
            Oracle = new Formula().Plus(problem.Oracle).Penalty(10, [.. problem.Constraints]).Evaluate,
            Constraints = [],
        }),
    ];

    private static Formula FirstTen(double constant) => new Formula(constant)
        .Square(1, 1).Square(1, 2).Product(1, 1, 2).Linear(-14, -16).Square(1, 3, 10).Square(4, 4, 5).Square(1, 5, 3)
        .Square(2, 6, 1).Square(5, 7).Square(7, 8, 11).Square(2, 9, 10).Square(1, 10, 7);

    private static Formula AllTwenty() => FirstTen(95)
        .Square(1, 11, 9).Square(10, 12, 1).Square(5, 13, 7).Square(4, 14, 14).Square(27, 15, 1).Power(1, 16, 4)
        .Square(1, 17, 2).Square(13, 18, 2).Square(1, 19, 3).Square(1, 20);
}
