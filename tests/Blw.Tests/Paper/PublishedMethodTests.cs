using CsCheck;

namespace Blw.Tests.Paper;

/// <summary>Holds Basic and Accelerated against the pseudocode, and the paper's statements against their calls.</summary>
public class PublishedMethodTests
{
    private const double InitialModulus = 200;
    private const int CallLimit = 40;

    /// <summary>Curvatures of at least 1, so that the growth modulus is at least 1, plus a kink at the same minimizer.</summary>
    private static readonly Gen<(double[] Weights, double Kink)> Shapes = Gen.Select(Gen.Double[1, 9].Array[3], Gen.Double[0.05, 0.5]);

    public static TheoryData<string> Published => Harness.Where(tag => tag.Method != SolverMethod.Adaptive
        && tag is { Memory: 1 } or { Memory: 2, Set: FeasibleSet.Unconstrained or FeasibleSet.NonNegative });

    public static TheoryData<string> BasicOneCut => Harness.Where(tag => tag is { Method: SolverMethod.Basic, Memory: 1 });

    public static TheoryData<string> OneCut => Harness.Where(tag => tag is { Method: not SolverMethod.Adaptive, Memory: 1 });

    [Theory]
    [MemberData(nameof(Published))]
    public void Visits_the_points_of_the_pseudocode(string solver) => Expect.ForAll(Shapes, 2, shape =>
    {
        // A target outside every set brings its faces into play.
        var (harness, reference, _) = Replay(solver, shape, target: [2.5, -1.5, 0.7], calls: 24);
        Assert.All(harness.Calls.Zip(reference.Points), pair => Assert.InRange(Functions.Distance(pair.First.Point, pair.Second), 0, 1e-3));
        Assert.InRange(harness.Calls.Count, 5, reference.Points.Count);
    });

    [Theory]
    [MemberData(nameof(BasicOneCut))]
    public void Projections_obey_the_three_point_inequality(string solver) => Expect.ForAll(Shapes, 3, shape =>
    {
        var (harness, reference, _) = Replay(solver, shape, Harness.Inside, CallLimit);
        double Squared(int a, int b) => Math.Pow(Functions.Distance(harness.Calls[a].Point, harness.Calls[b].Point), 2);
        var triples = reference.Trials.SelectMany(trial => trial.Calls.Zip(trial.Calls.Skip(1), (x, next) => (trial.Center, x, next))).ToList();
        Assert.NotEmpty(triples);
        Assert.All(triples, triple => Assert.True(Squared(triple.Center, triple.x) + Squared(triple.x, triple.next) <= Squared(triple.Center, triple.next) * (1 + 1e-4)));
    });

    [Theory]
    [MemberData(nameof(OneCut))]
    public void Outer_steps_keep_the_papers_promises(string solver) => Expect.ForAll(Shapes, 3, shape =>
    {
        var (harness, reference, products) = Replay(solver, shape, Harness.Inside, 3 * CallLimit);
        var growth = shape.Weights.Min();
        Assert.True(reference.Steps.Count > 3);
        foreach (var (before, step) in reference.Steps.Zip(reference.Steps.Skip(1)))
        {
            var center = harness.Calls[step.Center];
            Assert.True(step.Modulus >= growth / 4);
            Assert.True(center.Value - 1 <= Math.Max(step.Gap, step.Modulus * step.Gap / growth), "The gap bound fails.");
            Assert.True(
                Functions.Distance(center.Point, Harness.Inside) <= Functions.Distance(harness.Calls[before.Center].Point, Harness.Inside) + 1e-9,
                "The centers are not Fejér monotone.");
        }

        // Outer steps that make no call are not reported, so the product may fall by several factors at once.
        var first = reference.Steps[0].Modulus * reference.Steps[0].Gap;
        var powers = products.Where(double.IsFinite).Select(product => Math.Log(product / first, 0.75)).ToList();
        Assert.All(powers, power => Assert.Equal(Math.Round(power), power, 1e-9));
        Assert.Equal(reference.Steps.Count - 1, powers[^1], 1.5);
    });

    [Theory]
    [InlineData(0.1)]
    [InlineData(100)]
    public void The_two_point_rule_starts_from_the_worse_point(double offset)
    {
        // The first step aims at a share of the value, so with a large offset it overshoots.
        var harness = Harness.Create(nameof(UnconstrainedBasicOneCut), Functions.SquaredDistance([0], offset));
        harness.Run([1], new() { MaxOracleCalls = 3 });
        var (one, two) = (harness.Calls[0], harness.Calls[1]);
        var center = two.Value > one.Value ? two.Point[0] : one.Point[0];
        var modulus = 2 * Math.Max(one.Point[0] * one.Point[0], two.Point[0] * two.Point[0]) / Math.Abs(one.Value - two.Value);
        var gap = 0.75 * 2 * center * center / modulus;

        Assert.Equal(offset > 1, two.Value > one.Value);
        Assert.Equal(center - (gap / center), harness.Calls[2].Point[0], 1e-9);
    }

    private static (Harness, Pseudocode, List<double>) Replay(string solver, (double[] Weights, double Kink) shape, double[] target, int calls)
    {
        var function = Functions.Bowl(target, shape.Weights).Plus(Functions.Taxicab(target, 0).Times(shape.Kink));
        var harness = Harness.Create(solver, function);
        double[] start = [0.62, 0.27, 0.11];
        List<double> products = [];
        harness.Run(start, new() { InitialModulus = InitialModulus, RelativeTolerance = 0, MaxOracleCalls = calls, Progress = step => products.Add(step.CertifiedProduct) });

        // On the simplex the solver takes the subgradient whose product with the point is 0.
        var tag = harness.Tag;
        double SquaredSlope(double[] slope, double[] at) => slope.Sum(entry => Math.Pow(entry - (tag.Set == FeasibleSet.Simplex ? Vectors.Dot(slope, at) : 0), 2));
        var reference = new Pseudocode(function, harness.NaiveProjection, tag.Memory, tag.Method == SolverMethod.Accelerated, harness.Calls.Count);
        return (harness, reference.Run(start, InitialModulus, SquaredSlope), products);
    }
}
