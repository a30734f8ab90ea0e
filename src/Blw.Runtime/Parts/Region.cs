namespace Blw.CompilerServices;

/// <summary>The set together with the rows, for code that only needs feasible points.</summary>
/// <typeparam name="TSet">The feasible set.</typeparam>
/// <param name="set">The set.</param>
/// <param name="rows">The rows, if there are any.</param>
/// <param name="member">A feasible point, which stands in if rounding defeats a projection.</param>
/// <param name="budget">The limits on the time.</param>
internal struct Region<TSet>(TSet set, Polyhedron? rows, Block member, Budget budget) : IFeasibleSet
    where TSet : struct, IFeasibleSet
{
#pragma warning disable IDE0044 // A struct may keep scratch state, which a read-only field would lose.
    private TSet set = set;
#pragma warning restore IDE0044

    /// <inheritdoc/>
    public void Project(Span<double> point)
    {
        if (rows is null)
            set.Project(point);
        else if (!rows.TryProject(ref set, point, budget))
            member.Span.CopyTo(point);
    }
}
