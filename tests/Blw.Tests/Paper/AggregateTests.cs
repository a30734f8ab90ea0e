using CsCheck;

namespace Blw.Tests.Paper;

/// <summary>Makes each cut its own primal solution, so that the result shows the aggregate that the solver formed.</summary>
public abstract class CutEcho
{
    public OracleFunction Function { get; set; }

    [Primal]
    protected const int Length = 4;

    [Oracle]
    protected double Evaluate(ReadOnlySpan<double> x, Span<double> subgradient, Span<double> cut)
    {
        var value = Function(x, subgradient);
        subgradient.CopyTo(cut);
        cut[^1] = value - Vectors.Dot(subgradient, x);
        return value;
    }
}

public partial class AggregateTests
{
    public static TheoryData<Type> Solvers => [.. typeof(AggregateTests).GetNestedTypes().Where(type => type.BaseType == typeof(CutEcho))];

    [Theory]
    [MemberData(nameof(Solvers))]
    public void Every_aggregate_is_a_minorant_whose_minimum_is_the_bound(Type solver) =>
        Expect.ForAll(Gen.Select(Gen.Double[-2, 2].Array[3], Gen.Double[0.5, 20].Array[3], Gen.Double[-3, 3].Array[3].Array[20]), 4, sample =>
        {
            var (target, weights, probes) = sample;
            var problem = (CutEcho)Activator.CreateInstance(solver);
            problem.Function = Functions.Bowl(target, weights).Plus(Functions.Taxicab(Harness.Inside));
            for (var calls = 3; calls < 40; calls++)
            {
                var result = ((ISolvable)problem).Solve(Harness.Start, new() { MaxOracleCalls = calls });
                var (slope, offset) = (result.Primal[..3], result.Primal[3]);
                Assert.All(probes.Append(result.Point), x => Assert.True(offset + Vectors.Dot(slope, x) <= problem.Function.At(x) + 1e-9));
                Assert.Equal(offset - Math.Sqrt(Vectors.Dot(slope, slope)), result.Bound, 1e-7 * (1 + Math.Abs(offset)));
            }
        });

    [BundleLevelProblem(Set = FeasibleSet.Ball, Method = SolverMethod.Adaptive, Memory = 1)]
    public partial class Adaptive1 : CutEcho, ISolvable;

    [BundleLevelProblem(Set = FeasibleSet.Ball, Method = SolverMethod.Adaptive, Memory = 2)]
    public partial class Adaptive2 : CutEcho, ISolvable;

    [BundleLevelProblem(Set = FeasibleSet.Ball, Method = SolverMethod.Adaptive, Memory = 30)]
    public partial class Adaptive30 : CutEcho, ISolvable;

    [BundleLevelProblem(Set = FeasibleSet.Ball, Method = SolverMethod.Accelerated, Memory = 1)]
    public partial class Accelerated1 : CutEcho, ISolvable;

    [BundleLevelProblem(Set = FeasibleSet.Ball, Method = SolverMethod.Accelerated, Memory = 2)]
    public partial class Accelerated2 : CutEcho, ISolvable;

    [BundleLevelProblem(Set = FeasibleSet.Ball, Method = SolverMethod.Accelerated, Memory = 30)]
    public partial class Accelerated30 : CutEcho, ISolvable;

    [BundleLevelProblem(Set = FeasibleSet.Ball, Method = SolverMethod.Basic, Memory = 1)]
    public partial class Basic1 : CutEcho, ISolvable;

    [BundleLevelProblem(Set = FeasibleSet.Ball, Method = SolverMethod.Basic, Memory = 2)]
    public partial class Basic2 : CutEcho, ISolvable;

    [BundleLevelProblem(Set = FeasibleSet.Ball, Method = SolverMethod.Basic, Memory = 30)]
    public partial class Basic30 : CutEcho, ISolvable;
}
