using static Blw.Tests.Support.Functions;

namespace Blw.Tests.Stopping;

/// <summary>Functions whose slope grows without limit at the edge of the set. The optima are from Lagrange's conditions.</summary>
public class SteepBoundaryTests
{
    private static readonly Dictionary<string, Problem> Problems = new[]
    {
        Utility("cubes", Vectors.Of(40, i => Math.Ceiling(1e6 / Math.Pow(i + 1, 3))), guard: 0),
        Utility("powers of 2", Vectors.Of(26, i => Math.Pow(2, i)), guard: 0),
        Utility("guarded log from a vertex", [1, 2, 3], guard: 1e-20) with { Start = [1, 0, 0] },
        Roots("lognormal roots", Seeded(30, z => Math.Exp(2 * z)), guard: 0),
        Roots("guarded roots", [1, 2, 3, 40, 500], guard: 1e-100),
        Entropy(Seeded(300, z => 10 * z)),
    }.ToDictionary(problem => problem.Name);

    public static TheoryData<string> Names => [.. Problems.Keys];

    public static TheoryData<string> Simplices => Harness.Where(tag => tag.Set == FeasibleSet.Simplex);

    public static TheoryData<string> Orthants => Harness.Where(tag => tag.Set == FeasibleSet.NonNegative);

    [Theory]
    [MemberData(nameof(Names))]
    public void The_default_solves_them_and_no_method_claims_too_much(string name)
    {
        Expect.Solved(Variant.Default.Run(Problems[name], new() { MaxOracleCalls = 10_000 }).Result, Problems[name].Optimum);
        foreach (var variant in Variant.All.Where(variant => variant != Variant.Accelerated))
        {
            var attempt = variant.Run(Problems[name], new() { MaxOracleCalls = 2000 });
            Assert.Null(attempt.FalseClaim);
            Assert.True(!attempt.ClaimsSuccess || attempt.Result.EstimatedGap <= 1e-6 * Math.Abs(attempt.Result.Value), $"{attempt.Result}");
        }
    }

    [Theory]
    [InlineData(1e-12)]
    [InlineData(1e12)]
    public void A_steep_slope_does_not_widen_zero_in_any_unit(double factor) =>
        Expect.Solved(Variant.Default.Run(Problems["cubes"].Times(factor)).Result, factor * 811_545.318);

    [Theory]
    [MemberData(nameof(Simplices))]
    public void Entropy_is_solved_from_a_vertex(string solver) =>
        Expect.Solved(Harness.Create(solver, Separable((x, _) => (x * Math.Log(x), 1 + Math.Log(x)))).Run([1, 0, 0, 0]), -Math.Log(4));

    [Theory]
    [MemberData(nameof(Orthants))]
    public void A_start_on_a_singular_boundary_steps_into_the_set(string solver)
    {
        Expect.Solved(Harness.Create(solver, Separable((x, _) => (x - Math.Log(x), 1 - (1 / x)))).Run(new double[3]), 3);
        Expect.Solved(Harness.Create(solver, Separable((x, _) => (x - Math.Sqrt(x), 1 - (0.5 / Math.Sqrt(x))))).Run(new double[3]), -0.75);
    }

    [Theory]
    [MemberData(nameof(Harness.Free), MemberType = typeof(Harness))]
    public void A_slope_too_long_to_square_is_slid_down(string solver) =>
        Expect.Solved(Harness.Create(solver, Of(x => Math.Exp(x) - x, x => Math.Exp(x) - 1)).Run([400]), 1);

    [Fact]
    public void A_slope_that_stays_too_long_is_named()
    {
        var result = Variant.Default.Free(Taxicab([1, 2]).Times(1e200)).Solve([0, 0]);
        Assert.Equal(SolveStatus.OracleFailed, result.Status);
        Assert.Contains("Divide the function by a constant", result.Message);
    }

    private static double[] Seeded(int length, Func<double, double> ofGaussian)
    {
        var random = new Random(1);
        return Vectors.Of(length, _ => ofGaussian(random.NextGaussian()));
    }

    private static Problem OnSimplex(string name, int n, double optimum, Func<double, int, (double, double)> term) =>
        new(name, Separable(term), Vectors.Filled(n, 1.0 / n), optimum) { Domain = Domain.Simplex };

    private static Problem Utility(string name, double[] u, double guard) =>
        OnSimplex(name, u.Length, -u.Sum(w => w * Math.Log(w / u.Sum())), (x, i) => (-u[i] * Math.Log(x + guard), -u[i] / (x + guard)));

    private static Problem Roots(string name, double[] u, double guard) =>
        OnSimplex(name, u.Length, -Math.Sqrt(Vectors.Dot(u, u)), (x, i) => (-u[i] * Math.Sqrt(x + guard), -0.5 * u[i] / Math.Sqrt(x + guard)));

    private static Problem Entropy(double[] c) => OnSimplex(
        "guarded entropy",
        c.Length,
        Math.Log(c.Length) - Math.Log(c.Sum(cost => Math.Exp(-cost))),
        (x, i) => Math.Log(c.Length * Math.Max(x, 1e-300)) + c[i] is var level ? (x * level, level + 1) : default);
}
