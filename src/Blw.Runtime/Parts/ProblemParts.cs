using static System.FormattableString;

namespace Blw.CompilerServices;

/// <summary>
/// What a problem has beside its oracle and its set: constraints, an L1 term, terms with models of their own, and errors.
/// Emitted code describes them at the start of each solve. The storage grows to what they need, and is then reused.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ProblemParts
{
    /// <summary>The projection's time grows with the cube of the constraints that can be tight at once.</summary>
    private const int MostTight = 2000;

    /// <summary>Each of those is held as a dense vector, up to five times over: about 2 GB in all at this many entries.</summary>
    private const long MostEntries = 50_000_000;

    private readonly int dimension;
    private readonly PinnedMemory memory = new();
    private readonly Dictionary<string, double[]> prices = [];
    private readonly Block row;
    private readonly Block origin;

    /// <summary>Begins with no parts.</summary>
    public ProblemParts(int dimension)
    {
        this.dimension = dimension;
        var arena = memory.Reserve((3 * Block.Pad(dimension)) + Block.Alignment);
        (row, origin, PenaltyWeights) = (arena.Take(dimension), arena.Take(dimension), arena.Take(dimension));
        Rows = new(dimension);
        Polyhedron = new(Rows);
    }

    /// <summary>The weights of the L1 term, for emitted code to fill before it calls <see cref="Penalize"/>.</summary>
    public Block PenaltyWeights { get; }

    internal RowTable Rows { get; }

    internal Polyhedron Polyhedron { get; }

    internal ConvexConstraints Convex { get; } = new();

    /// <summary>The groups of terms that have models of their own.</summary>
    internal Pieces Terms { get; } = new();

    /// <summary>The number of terms, if each is convex by itself; otherwise 0.</summary>
    internal int SeparateTerms { get; private set; }

    /// <summary>The errors of an oracle that takes an <see cref="OracleAccuracy"/>; otherwise null.</summary>
    internal Accuracies? Errors { get; private set; }

    internal bool HasPenalty { get; private set; }

    /// <summary>The set's own kind, which an L1 term hides from the rest of the runtime.</summary>
    internal SetKind Kind { get; private set; }

    internal IReadOnlyDictionary<string, double[]> Prices => prices;

    /// <summary>Forgets the parts of the last solve.</summary>
    public void Clear()
    {
        Rows.Clear();
        Convex.Clear();
        row.Clear();
        PenaltyWeights.Clear();
        (HasPenalty, SeparateTerms) = (false, 0);
    }

    /// <summary>Adds the rows of a member.</summary>
    /// <exception cref="ArgumentException">The member is null, or a row does not fit the variables.</exception>
    public void Add(string member, LinearConstraints? constraints)
    {
        var own = PricesFor(member, Require.Present(constraints, member).Count);
        for (var r = 0; r < own.Length; r++)
        {
            var (columns, entries, lower, upper) = constraints!.At(r);
            if (columns is null && entries.Length != dimension)
                throw new ArgumentException(Invariant($"Row {r} of {member} has {entries.Length} entries, but the problem has {dimension} variables."), member);
            for (var k = 0; k < entries.Length; k++)
            {
                if (columns?[k] >= dimension)
                    throw new ArgumentException(Invariant($"Row {r} of {member} has the column {columns[k]}, but the problem has {dimension} variables."), member);
                row[columns?[k] ?? k] += entries[k];
            }

            Rows.Add(new(member, r, -1, own, r), row.Span, columns, lower, upper);
        }
    }

    /// <summary>Adds the comparisons of a method.</summary>
    /// <param name="member">Its name.</param>
    /// <param name="count">The size of its family, or null if it takes no index.</param>
    /// <param name="conditions">Its comparisons.</param>
    /// <exception cref="ArgumentException">The count is negative, or an affine comparison is not finite.</exception>
    public void Add(string member, int? count, Condition[] conditions)
    {
        ArgumentNullException.ThrowIfNull(conditions);
        var own = PricesFor(member, checked(Require.Count(count ?? 1, member) * conditions.Length));
        for (var place = 0; place < own.Length; place++)
        {
            var (index, comparison) = Math.DivRem(place, conditions.Length);
            var name = new ConstraintName(member, count is null ? -1 : index, conditions.Length > 1 ? comparison : -1, own, place);
            if (conditions[comparison].IsAffine)
                AddRow(name, conditions[comparison]);
            else
                Convex.Add(name, conditions[comparison]);
        }
    }

    /// <summary>Adds the equation that the variables add up to a total, which makes a box a simplex with bounds.</summary>
    public void AddTotal(string member, double total)
    {
        row.Span.Fill(1);
        Rows.Add(new(member, -1, -1, null, 0), row.Span, null, Require.Size(total, member), total);
    }

    /// <summary>Adds the L1 term whose weights are in <see cref="PenaltyWeights"/>.</summary>
    /// <exception cref="ArgumentException">A weight is negative or not finite.</exception>
    public void Penalize(string member)
    {
        for (var i = 0; i < dimension; i++)
        {
            if (!(PenaltyWeights[i] >= 0 && double.IsFinite(PenaltyWeights[i])))
                throw new ArgumentException(Invariant($"{member} gives variable {i} the L1 weight {PenaltyWeights[i]}, but it must be finite and at least 0."), member);
        }

        HasPenalty = PenaltyWeights.Sum() > 0;
    }

    /// <summary>Says that each of so many terms is convex by itself.</summary>
    public void Separate(int terms) => SeparateTerms = terms;

    /// <summary>Says that the oracle, which has so many terms, may be inexact.</summary>
    public void AllowErrors(int terms) => (Errors ??= new()).Resize(terms);

    /// <summary>What to pass to a term of such an oracle, or to term 0 of one that is no sum.</summary>
    public OracleAccuracy AccuracyFor(int term) => Errors!.For(term);

    /// <summary>The shape of the problem with these parts.</summary>
    /// <exception cref="ArgumentException">There are more constraints than the solver serves.</exception>
    public ProblemShape Extend(in ProblemShape shape)
    {
        var tight = Math.Min(Rows.Count + Convex.Count, dimension);
        if (tight > MostTight || Math.Max(tight, (long)Convex.Count) * dimension > MostEntries)
        {
            throw new ArgumentException(Invariant(
                $"{Rows.Count} rows and {Convex.Count} convex constraints on {dimension} variables are too many. The smaller of the two counts, constraints and variables, may be {MostTight}. Times the variables it may be {MostEntries:N0}, and so may the convex constraints. A sparse linear or conic solver suits larger problems."));
        }

        // A threshold goes with a clamp, but not with other projections, nor with a method that averages its points.
        var isExact = HasPenalty && shape.IsAdaptive && shape.Kind <= SetKind.Separable;
        Kind = shape.Kind;
        var sizes = new PartSizes(shape.IsAdaptive ? TermGroups.For(SeparateTerms, dimension, shape.PrimalLength) : 0, Rows.Count, Convex.Count, isExact, IsInexact: Errors is not null);
        return shape with { Kind = isExact ? SetKind.Separable : shape.Kind, Parts = sizes };
    }

    /// <summary>Makes room for a solve of the given shape.</summary>
    internal void Prepare(in ProblemShape shape)
    {
        if (Rows.Count > 0)
            Polyhedron.Prepare(dimension, Kind);
        Convex.Prepare(dimension);
        Terms.Resize(shape.Parts.Terms, dimension, shape.PrimalLength);
        ClearPrices();
    }

    /// <summary>Keeps the latest values as those of the best point.</summary>
    internal void KeepBest()
    {
        Terms.AtBest.CopyFrom(Terms.Latest);
        Convex.Pieces.AtBest.CopyFrom(Convex.Pieces.Latest);
    }

    /// <summary>Makes the best point's values the latest.</summary>
    internal void RecallBest()
    {
        Terms.Latest.CopyFrom(Terms.AtBest);
        Convex.Pieces.Latest.CopyFrom(Convex.Pieces.AtBest);
    }

    /// <summary>Moves the center to the point of the latest values.</summary>
    internal void MoveCenter()
    {
        Terms.MoveCenter();
        Convex.MoveCenter();
    }

    internal void ClearPrices()
    {
        foreach (var own in prices.Values)
            Array.Clear(own);
    }

    /// <summary>The names of the constraints in a certificate that they conflict.</summary>
    internal string NameConflict(in CutPool pool)
    {
        const int MostNames = 20;
        var (heaviest, names) = (Conflict.Heaviest(pool), new List<(int Order, string Name)>());
        for (var place = 0; place < pool.Solver.Active.Count; place++)
        {
            var group = pool.Cuts[pool.Solver.Active.Slots[place]].Group;
            if (Conflict.TakesPart(pool, place, heaviest) && group.Index >= 0)
                names.Add(group.IsRow ? (group.Index, Rows.NameOf(group.Index).ToString()) : ((2 * Rows.Count) + group.Index, Convex.NameOf(group.Index).ToString()));
        }

        var distinct = names.Order().Select(name => name.Name).Distinct().ToList();
        return string.Join(", ", distinct.Count <= MostNames ? distinct : [.. distinct[..(MostNames / 2)], Invariant($"{distinct.Count - MostNames} more"), .. distinct[^(MostNames / 2)..]])
            + (Kind == SetKind.Whole ? "" : ", within the feasible set");
    }

    private void AddRow(in ConstraintName name, Condition condition)
    {
        var side = -condition.Difference(Math.Max(0, name.Index), origin.ReadOnlySpan, row.Span);
        var largest = LaneExtensions.IndexOfLargestMagnitude(row.Span);
        var column = double.IsFinite(row[largest]) ? -1 : largest;
        if (column >= 0 || double.IsNaN(side) || (double.IsInfinity(side) && condition.Relation != (side > 0 ? Relation.AtMost : Relation.AtLeast)))
            throw new ArgumentException(Invariant($"The row of {name} has {(column >= 0 ? row[column] : side)} as {(column >= 0 ? $"its entry {column}" : "its side")}, which no point can be held against."), name.Member);
        Rows.Add(name, row.Span, null, condition.Relation == Relation.AtMost ? double.NegativeInfinity : side, condition.Relation == Relation.AtLeast ? double.PositiveInfinity : side);
    }

    private double[] PricesFor(string member, int count) =>
        prices.TryGetValue(member, out var own) && own.Length == count ? own : prices[member] = new double[count];
}
