using Blw.CompilerServices;
using CsCheck;

namespace Blw.Tests.Paper;

/// <summary>Checks the bundle's multipliers by the optimality conditions of the projection.</summary>
public class DualSolverTests
{
    private static readonly Gen<(int Dimension, int Cuts, int Seed)> Sizes = Gen.Select(Gen.Int[1, 40], Gen.Int[1, 120], Gen.Int[0, 1000]);

    /// <summary>One term; several; and each with rows among the cuts.</summary>
    public static TheoryData<int, bool> Groups => new() { { 1, false }, { 7, false }, { 1, true }, { 5, true } };

    [Theory]
    [MemberData(nameof(Groups))]
    public void Multipliers_are_optimal_without_constraints(int terms, bool hasRows) =>
        Expect.ForAll(Sizes, 60, size => Check(default(Everywhere), SetKind.Whole, size, terms, hasRows));

    [Theory]
    [MemberData(nameof(Groups))]
    public void Multipliers_are_optimal_on_the_orthant(int terms, bool hasRows) =>
        Expect.ForAll(Sizes, 60, size => Check(default(Orthant), SetKind.Separable, size, terms, hasRows));

    [Fact]
    public void Multipliers_are_optimal_on_a_set_without_faces() => Expect.ForAll(Sizes, 30, size => Check(new BareBall(3), SetKind.General, size, 1, false));

    [Fact]
    public void Thousands_of_cuts_fit() => Check(default(Orthant), SetKind.Separable, (Dimension: 60, Cuts: 2500, Seed: 1), 1, false);

    [Fact]
    public void Proximal_steps_are_optimal_where_most_variables_rest_on_their_bounds() => Expect.ForAll(Gen.Int[0, 1000], 5, seed =>
    {
        const int N = 150, Capacity = 70;
        var (set, random, memory) = (default(Orthant), new Random(seed), GC.AllocateArray<double>(100_000, pinned: true));
        var arena = new Arena(memory);
        var (center, cut) = (arena.Take(N), new Minorant(ref arena, N, 0));
        var pool = new CutPool(ref arena, new("test", N, 0, SetKind.Separable, IsAdaptive: true, Maximize: false), terms: 1, Capacity, canSteer: false);
        center.Span[..(N / 3)].Fill(1);
        var narrowSolves = 0;

        // Slots are written again and again, and the slopes that hold two thirds of the variables at 0 sometimes let one go.
        for (var call = 0; call < 4 * Capacity; call++)
        {
            Vectors.Of(N, i => random.NextGaussian() + (i < N / 3 ? 0 : 0.3)).CopyTo(cut.Slope.Span);
            cut.Header = new() { Error = 0.1 * random.NextDouble(), Scale = N, Magnitude = cut.Slope.Norm() };
            pool.Put(call % 9 == 8 && call > Capacity ? pool.MergeLightest(default) : call % Capacity, cut);
            if (call == 0)
                pool.Solver.Active.Add(0, default, 0);
            pool.Solve(ref set, center, new(Gap: 0, Mass: 1, double.PositiveInfinity, Accuracy: 1e-9), new(SolveOptions.Default, default));
            narrowSolves += pool.Cuts.Narrow.Scratch.Length > 0 ? 1 : 0;

            var (step, slots) = (center.Span.ToArray(), pool.Solver.Active.Slots.ToArray());
            for (var j = 0; j < slots.Length; j++)
                Vectors.AddScaled(step, -pool.Solver.Active.Multipliers[j], pool.Cuts.Slopes[slots[j]].Span);
            set.Project(step);
            Vectors.AddScaled(step, -1, center.Span);
            var heights = Vectors.Of(pool.Cuts.Count, slot => Vectors.Dot(pool.Cuts.Slopes[slot].Span, step) - pool.Cuts[slot].Error);
            Assert.All(slots, slot => Assert.Equal(heights.Max(), heights[slot], 1e-7));
            Assert.Equal(-heights.Max(), pool.Solver.Gap, 1e-7);
            Assert.True(Vectors.Of(N, i => Math.Abs(step[i] - pool.Solver.Point.Step[i])).Max() < 1e-12);
        }

        Assert.True(narrowSolves > Capacity);
        GC.KeepAlive(memory);
    });

    private static void Check<TSet>(TSet set, SetKind kind, (int Dimension, int Cuts, int Seed) size, int terms, bool hasRows)
        where TSet : struct, IFeasibleSet
    {
        var (n, count, random) = (size.Dimension, size.Cuts + terms - 1, new Random(size.Seed));
        var shape = new ProblemShape("test", n, 0, kind, IsAdaptive: false, Maximize: false);
        var memory = GC.AllocateArray<double>(500_000, pinned: true);
        var arena = new Arena(memory);
        var (center, cuts, solver) = (arena.Take(n), new CutStore(ref arena, n, 0, count, canSteer: false), new DualSolver(ref arena, shape, terms, count));
        var cut = new Minorant(ref arena, n, 0);
        Vectors.Of(n, _ => random.NextDouble()).CopyTo(center.Span);
        set.Project(center.Span);

        // Every cut leaves one feasible point at or below the level, so the level set is not empty. Some cuts repeat.
        const double Gap = 1;
        var feasible = Vectors.Of(n, _ => 2 * random.NextGaussian());
        set.Project(feasible);
        Vectors.AddScaled(feasible, -1, center.Span);
        solver.Clear();
        for (var slot = 0; slot < count; slot++)
        {
            if (slot % 7 != 6)
                Vectors.Of(n, _ => random.NextGaussian()).CopyTo(cut.Slope.Span);
            var group = slot >= terms && hasRows && slot % 3 == 0 ? new(slot % 15 == 0 ? GroupKind.Equation : GroupKind.Row, slot) : new CutGroup(GroupKind.Term, slot % terms);
            var room = group.Kind == GroupKind.Equation ? 0 : (group.HasMass ? Gap / terms : 0) + (0.1 * random.NextDouble());
            cut.Header = new() { Group = group, Error = Vectors.Dot(cut.Slope.Span, feasible) + room, Scale = n, Magnitude = cut.Slope.Norm() };
            cuts.Put(slot, cut);
            solver.Forget(slot);
            if (slot < terms)
                solver.Active.Add(slot, group, 0);
            if (slot < terms - 1 || (slot % 10 != 0 && slot != count - 1))
                continue;
            var request = new DualRequest(Gap, Mass: 0, Certifying: 1e9, Accuracy: 1e-9);
            solver.Begin(ref set, center, cuts, request);
            solver.Ascend(ref set, center, cuts, request, new(SolveOptions.Default, default));
        }

        var (point, multipliers) = (center.Span.ToArray(), new double[count]);
        for (var j = 0; j < solver.Active.Count; j++)
            Vectors.AddScaled(point, -(multipliers[solver.Active.Slots[j]] = solver.Active.Multipliers[j]), cuts.Slopes[solver.Active.Slots[j]].Span);
        set.Project(point);
        Vectors.AddScaled(point, -1, center.Span);

        var groups = Vectors.Of(count, slot => cuts[slot].Group);
        var heights = Vectors.Of(count, slot => Vectors.Dot(cuts.Slopes[slot].Span, point) - cuts[slot].Error);
        var tops = Vectors.Of(terms, term => Enumerable.Range(0, count).Where(slot => groups[slot] == new CutGroup(GroupKind.Term, term)).Max(slot => heights[slot]));
        Assert.True(tops.Sum() + Gap <= 1e-6 && solver.Mass * (tops.Sum() + Gap) >= -1e-6, $"The mass is {solver.Mass}, and the model is at {tops.Sum()}.");
        for (var term = 0; term < terms; term++)
            Assert.Equal(solver.Mass, multipliers.Where((_, slot) => groups[slot] == new CutGroup(GroupKind.Term, term)).Sum(), 1e-9 * solver.Mass);
        for (var slot = 0; slot < count; slot++)
        {
            var excess = heights[slot] - (groups[slot].HasMass ? tops[groups[slot].Index] : 0);
            var isMet = groups[slot].Kind == GroupKind.Equation ? Math.Abs(excess) <= 1e-6 : multipliers[slot] >= 0 && excess <= 1e-6 && (multipliers[slot] <= 1e-8 || excess >= -1e-6);
            Assert.True(isMet, $"Cut {slot} has {multipliers[slot]} and {excess}.");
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
