using System.Reflection;
using CsCheck;

namespace Blw.Tests.Sets;

/// <summary>Checks each emitted set against a naive projection, and its other two members against that.</summary>
public class GeneratedSetTests
{
    private static readonly Gen<(double[] Point, double[] Direction)> Points =
        from n in Gen.Int[1, 37]
        from size in Gen.OneOfConst(0.05, 1, 50)
        from seed in Gen.Int[0, 100_000]
        let random = new Random(seed)
        select (Vectors.Of(n, _ => size * random.NextGaussian()), Vectors.Of(n, _ => random.NextGaussian()));

    public static TheoryData<string> Sets => Harness.Where(tag => tag is { Method: SolverMethod.Basic, Memory: 1, Set: not (FeasibleSet.Custom or FeasibleSet.Unconstrained) });

    [Theory]
    [MemberData(nameof(Sets))]
    public void Projects_like_the_naive_version(string solver) => Expect.ForAll(Points, 200, sample =>
    {
        var (harness, set) = Create(solver);
        var projected = Project(set, sample.Point);
        Assert.InRange(Functions.Distance(harness.NaiveProjection(sample.Point), projected), 0, 1e-11);

        // The optimality condition: no feasible point lies on the outer side of the projection.
        var other = harness.NaiveProjection(sample.Direction);
        Assert.True(projected.Select((x, i) => (sample.Point[i] - x) * (other[i] - x)).Sum() <= 1e-9);
    });

    [Theory]
    [MemberData(nameof(Sets))]
    public void The_face_is_the_derivative_of_the_projection(string solver) => Expect.ForAll(Points, 100, sample =>
    {
        var (harness, set) = Create(solver);
        var (point, direction) = sample;
        var (projected, weights, normal) = (Project(set, point), new double[point.Length], new double[point.Length]);
        Assert.True(set.TryGetFace(point, projected, weights, normal));

        var moved = harness.NaiveProjection([.. point.Zip(direction, (x, d) => x + (1e-7 * d))]);
        for (var i = 0; i < point.Length; i++)
            Assert.Equal((moved[i] - projected[i]) / 1e-7, (weights[i] * direction[i]) - (normal[i] * Vectors.Dot(normal, direction)), 1e-4);
    });

    [Theory]
    [MemberData(nameof(Sets))]
    public void The_linear_minimum_is_the_projection_of_a_far_point(string solver) => Expect.ForAll(Points, 100, sample =>
    {
        var (harness, set) = Create(solver);
        var (slope, corner) = (sample.Direction, Project(set, sample.Point));
        var exists = harness.IsBounded || slope.All(entry => entry >= 0);
        Assert.Equal(exists, set.TryMinimizeLinear(slope, corner));
        if (exists)
            Assert.Equal(Vectors.Dot(slope, harness.NaiveProjection([.. slope.Select(entry => -1e7 * entry)])), Vectors.Dot(slope, corner), 1e-5);
    });

    [Theory]
    [MemberData(nameof(Sets))]
    public void A_very_far_point_is_projected_into_the_set(string solver)
    {
        var (harness, set) = Create(solver);
        var projected = Project(set, [3e20, -1e20, 3e20, 0]);
        Assert.InRange(Functions.Distance(harness.NaiveProjection(projected), projected), 0, 1e-14);
    }

    private static double[] Project(IFeasibleSet set, double[] point)
    {
        double[] projected = [.. point];
        set.Project(projected);
        return projected;
    }

    private static (Harness, IFeasibleSet) Create(string solver)
    {
        var harness = Harness.Create(solver, null);
        var type = harness.GetType().GetNestedType("Solver").GetNestedType("SolverSet", BindingFlags.NonPublic);
        var set = (IFeasibleSet)Activator.CreateInstance(type);
        type.GetMethod("Read", BindingFlags.Instance | BindingFlags.NonPublic)?.Invoke(set, [harness]);
        return (harness, set);
    }
}
