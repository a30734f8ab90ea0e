namespace Blw.Tests.Constraints;

public class BadRowTests
{
    private static readonly Dictionary<string, Action<LinearConstraints>> Mistakes = new()
    {
        ["NaN as its entry 1"] = rows => rows.Add([1, double.NaN], upper: 1),
        ["Infinity as its entry 0"] = rows => rows.Add([1], [double.PositiveInfinity], upper: 1),
        ["upper side is NaN"] = rows => rows.Add([1, 1], upper: double.NaN),
        ["lower side is 2"] = rows => rows.Add([1, 1], 2, 1),
        ["has 3 entries"] = rows => rows.Add([1, 1, 1], upper: 1),
        ["2 columns, but 1 entries"] = rows => rows.Add([0, 1], [1], upper: 1),
        ["the column 2"] = rows => rows.Add([2], [1], upper: 1),
        ["the column -1"] = rows => rows.Add([-1], [1], upper: 1),
        ["There is no row"] = rows => rows.SetSides(1, upper: 1),
    };

    public static TheoryData<string> Causes => [.. Mistakes.Keys];

    [Theory]
    [MemberData(nameof(Causes))]
    public void A_bad_row_is_named_before_any_call(string cause)
    {
        var plan = new Plan(Functions.SquaredDistance([3, 4]));
        plan.Rows.Add([1, 0], upper: 1);
        var message = Assert.ThrowsAny<ArgumentException>(() =>
        {
            Mistakes[cause](plan.Rows);
            plan.Solve([0, 0]);
        }).Message;
        Assert.Contains("row 1", message, StringComparison.OrdinalIgnoreCase);
        Assert.Contains(cause, message, StringComparison.Ordinal);
        Assert.Empty(plan.Points);
    }

    [Fact]
    public void Missing_rows_are_named() =>
        Assert.Contains("Rows", Assert.ThrowsAny<ArgumentException>(() => new Plan(Functions.SquaredDistance([3, 4])) { Rows = null }.Solve([0, 0])).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData(2001, 2001, 0)]
    [InlineData(100_000, 501, 0)]
    [InlineData(1000, 0, 50_001)]
    public void Too_many_constraints_are_refused_before_any_call(int variables, int rows, int convex)
    {
        var plan = new Plan(Functions.SquaredDistance(new double[variables]));
        for (var i = 0; i < rows; i++)
            plan.Rows.Add([i], [1], upper: 1);
        plan.Limits.AddRange(Enumerable.Repeat(Plan.Ball(new double[variables], 1), convex));
        var message = Assert.Throws<ArgumentException>(() => plan.Solve(new double[variables])).Message;
        Assert.StartsWith($"{rows} rows and {convex} convex constraints on {variables} variables are too many.", message, StringComparison.Ordinal);
        Assert.Empty(plan.Points);
    }

    [Fact]
    public void A_constraint_that_throws_is_named()
    {
        var plan = new Plan(Functions.SquaredDistance([3, 4])) { Limits = { Plan.Ball([0, 0], 1), (_, _) => throw new FormatException() } };
        var exception = Assert.Throws<OracleException>(() => plan.Solve([0, 0]));
        Assert.IsType<FormatException>(exception.InnerException);
        Assert.Contains("Limit[1]", exception.Message, StringComparison.Ordinal);
    }
}
