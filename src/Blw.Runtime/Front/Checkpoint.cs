namespace Blw.CompilerServices;

/// <summary>
/// A search apart from any workspace. A new one is filled by a loop's <c>Carry</c>; after <see cref="Seal"/>, or when it
/// was read from a stream, the same calls fill a new loop from it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Checkpoint
{
    private readonly CheckpointHeader header;
    private Dictionary<string, double[]> entries = [];
    private bool isSealed;

    /// <summary>Begins an empty one, which loads as a cold start.</summary>
    /// <param name="shape">The problem, without its further parts.</param>
    /// <param name="terms">The terms that have models of their own, or 0.</param>
    /// <param name="hasOneCut">Whether the loop has the closed form for one cut.</param>
    public Checkpoint(in ProblemShape shape, int terms, bool hasOneCut) => header = CheckpointHeader.Of(shape, terms, hasOneCut);

    /// <summary>Whether the search that was last carried had a cut.</summary>
    public bool HasCuts { get; private set; }

    private Archive Archive => new(entries, isSealed);

    /// <summary>Ends the filling.</summary>
    public Checkpoint Seal()
    {
        isSealed = true;
        return this;
    }

    /// <summary>Writes it to a stream.</summary>
    public void Save(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using var file = new CheckpointFile(stream);
        file.Write(header, entries);
    }

    /// <summary>Fills it from a stream.</summary>
    /// <exception cref="InvalidDataException">The data is cut short, damaged, newer, or from a problem of another shape.</exception>
    public Checkpoint Load(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using var file = new CheckpointFile(stream);
        entries = file.Read(header);
        CheckpointContent.Check(entries, header);
        return Seal();
    }

    /// <summary>Carries a loop with one cut.</summary>
    public void Carry(ref Run run, ref OuterSearch search, ref Minorant aggregate)
    {
        if (TryCarry(ref run.Ledger, ref search))
            aggregate.Carry(Archive["aggregate"]);
    }

    /// <summary>Carries a loop of a published method with a bundle.</summary>
    public void Carry<TSet>(ref Run run, ref OuterSearch search, ref Bundle<TSet> bundle)
        where TSet : struct, IFeasibleSet
    {
        if (TryCarry(ref run.Ledger, ref search))
            bundle.Model.Carry(Archive, first: 0);
    }

    /// <summary>Carries a loop of the default.</summary>
    public void Carry<TSet>(ref Run run, ref OuterSearch search, ref Bundle<TSet> bundle, ref QuickSteps<TSet> steps)
        where TSet : struct, IFeasibleSet
    {
        // Cuts that leave a term without a model are of no use, and the next solve then keeps only the metric.
        if (TryCarry(ref run.Ledger, ref search) && !steps.Steps.Carry(Archive, ref bundle.Model) && HasCuts)
            run.Ledger.Inherited.HasLostCuts = true;
    }

    private bool TryCarry(ref Ledger ledger, ref OuterSearch search)
    {
        if (isSealed ? entries.Count == 0 : !Resumption.CanResume(ledger))
            return false;
        var groups = Archive.Carry("terms.groups", ledger.Shape.Parts.Terms);
        ledger.Carry(Archive);
        HasCuts = ledger.Phase != Phase.Starting;

        // No search has a center that beats its best point, and none could go on from there.
        var isOdd = isSealed && HasCuts && ledger.Shape.Parts.Convex == 0 && ledger.Center.Value < ledger.Best.Value && double.IsFinite(ledger.Best.Value);
        ledger.Inherited.HasLostCuts |= isOdd || groups != ledger.Shape.Parts.Terms;
        search.Search.Carry(Archive["search"]["trials"], ledger.Shape.IsAdaptive);
        return true;
    }
}
