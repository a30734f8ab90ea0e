using Blw.CompilerServices;
using CsCheck;

namespace Blw.Tests.Paper;

/// <summary>Checks the bundle's multipliers by the optimality conditions of the projection.</summary>
public class DualSolverTests
{
    private static readonly Gen<(int Dimension, int Cuts, int Seed)> Sizes = Gen.Select(Gen.Int[1, 40], Gen.Int[1, 120], Gen.Int[0, 1000]);

    [Fact]
    public void Multipliers_are_optimal_without_constraints() => Expect.ForAll(Sizes, 60, size => Check(default(Everywhere), SetKind.Whole, size));

    [Fact]
    public void Multipliers_are_optimal_on_the_orthant() => Expect.ForAll(Sizes, 60, size => Check(default(Orthant), SetKind.Separable, size));

    [Fact]
    public void Multipliers_are_optimal_on_a_set_without_faces() => Expect.ForAll(Sizes, 30, size => Check(new BareBall(3), SetKind.General, size));

    [Fact]
    public void Thousands_of_cuts_fit() => Check(default(Orthant), SetKind.Separable, (Dimension: 60, Cuts: 2500, Seed: 1));

    private static void Check<TSet>(TSet set, SetKind kind, (int Dimension, int Cuts, int Seed) size)
        where TSet : struct, IFeasibleSet
    {
        var (n, random) = (size.Dimension, new Random(size.Seed));
        var shape = new ProblemShape("test", n, 0, kind, IsAdaptive: false, Maximize: false);
        var memory = GC.AllocateArray<double>(500_000, pinned: true);
        var arena = new Arena(memory);
        var (run, cuts, solver) = (new Run(ref arena, shape), new CutStore(ref arena, shape, size.Cuts, canSteer: false), new DualSolver(ref arena, shape, size.Cuts));
        var cut = new Minorant(ref arena, n, 0);
        run.Begin(ref set, Vectors.Of(n, _ => random.NextDouble()), null, default);

        // Every cut leaves one feasible point at or below the level, so the level set is not empty. Some cuts repeat.
        const double Gap = 1;
        var feasible = Vectors.Of(n, _ => 2 * random.NextGaussian());
        set.Project(feasible);
        Vectors.AddScaled(feasible, -1, run.Center.Span);
        for (var slot = 0; slot < size.Cuts; slot++)
        {
            if (slot % 7 != 6)
                Vectors.Of(n, _ => random.NextGaussian()).CopyTo(cut.Slope.Span);
            cut.Error = Gap + Vectors.Dot(cut.Slope.Span, feasible) + (0.1 * random.NextDouble());
            cuts.Put(slot, cut);
            solver.Active.Forget(slot);
            if (slot % 10 == 0 || slot == size.Cuts - 1)
                solver.Solve(ref set, ref run, cuts, new(Gap, Mass: 0, Certifying: 1e9, Accuracy: 1e-9));
        }

        var (point, multipliers) = (run.Center.Span.ToArray(), new double[size.Cuts]);
        for (var j = 0; j < solver.Active.Count; j++)
            Vectors.AddScaled(point, -(multipliers[solver.Active.Slots[j]] = solver.Active.Multipliers[j]), cuts.Slopes[solver.Active.Slots[j]].Span);
        set.Project(point);
        Vectors.AddScaled(point, -1, run.Center.Span);
        for (var slot = 0; slot < size.Cuts; slot++)
        {
            var excess = Vectors.Dot(cuts.Slopes[slot].Span, point) + Gap - cuts[slot].Error;
            Assert.True(multipliers[slot] >= 0 && excess <= 1e-6 && (multipliers[slot] == 0 || excess >= -1e-6), $"Cut {slot} has {multipliers[slot]} and {excess}.");
        }

        Assert.Equal(Vectors.Dot(point, point) / 2, solver.Value, 1e-5);
        GC.KeepAlive(memory);
    }

    private readonly struct Everywhere : IFeasibleSet
    {
        public void Project(Span<double> point)
        {
        }
    }

    private readonly struct Orthant : IFeasibleSet
    {
        public void Project(Span<double> point)
        {
            foreach (ref var entry in point)
                entry = Math.Max(entry, 0);
        }

        public bool TryGetFace(ReadOnlySpan<double> point, ReadOnlySpan<double> projected, Span<double> weights, Span<double> normal)
        {
            for (var i = 0; i < point.Length; i++)
                weights[i] = point[i] >= 0 ? 1 : 0;
            return true;
        }
    }
}
