namespace Blw.Tests.Stopping;

public class UnitsTests
{
    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void The_unit_of_the_value_does_not_matter(string solver)
    {
        foreach (var (function, factor) in from function in Both(offset: 1) from factor in new[] { 1e-15, 1e12 } select (function, factor))
            Expect.Solved(Harness.Create(solver, function.Times(factor)).Run(Harness.Start), factor);
    }

    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void The_unit_of_the_variables_does_not_matter(string solver)
    {
        foreach (var (function, size) in from function in Both(offset: 1) from size in new[] { 1e-6, 1e6 } select (function, size))
        {
            var problem = new Problem("", function, Harness.Start, 1).InUnits(Vectors.Filled(3, 1 / size));
            var harness = Harness.Create(solver, problem.Oracle);
            (harness.Lower, harness.Upper, harness.Radius, harness.Middle, harness.Total, harness.Own) = (-size, size, 2 * size, 0, size, new(size));
            Expect.Solved(harness.Run(problem.Start), 1);
        }
    }

    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void An_optimum_of_zero_stops(string solver)
    {
        foreach (var (function, factor) in from function in Both(offset: 0) from factor in new[] { 1e-15, 1, 1e12 } select (function, factor))
            Expect.Solved(Harness.Create(solver, function.Times(factor)).Run(Harness.Start), 0, tolerance: 1e-10 * factor);
    }

    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void The_same_input_gives_the_same_bits(string solver)
    {
        var problem = Synthetic.RotatedQuadratic(21, 100, seed: 2).Shifted(0.04);
        var harness = Harness.Create(solver, problem.Oracle);
        var (options, solve) = (new SolveOptions { MaxOracleCalls = 150 }, harness.NewSolver(21));
        var expected = harness.Run(problem.Start, options);

        // A solve from elsewhere leaves other numbers in the workspace.
        solve(Vectors.Of(21, i => Math.Sin(i)), options);
        double[] point = [.. problem.Start];
        var summary = solve(point, options);
        Assert.Equal(expected.Point, point);
        Assert.Equal((expected.Value, expected.Bound, expected.OracleCalls), (summary.Value, summary.Bound, summary.OracleCalls));
    }

    private static OracleFunction[] Both(double offset) => [Functions.Bowl(Harness.Inside, [1, 2, 5], offset), Functions.Taxicab(Harness.Inside, offset)];
}
