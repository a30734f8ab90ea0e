namespace Blw.Generators.Deriving.Lowering;

/// <summary>
/// The places known to depend on x. A place is found to by a store, which may come after its first use, so a method is
/// lowered again until nothing new is found.
/// </summary>
internal sealed class Activity
{
    private readonly HashSet<object> active = [];

    public int Count => active.Count;

    /// <summary>Whether any field is among them, so that a call without arguments may depend on x.</summary>
    public bool HasFields { get; private set; }

    public bool Has(object key) => active.Contains(key);

    public void Mark(object key)
    {
        active.Add(key);
        HasFields |= key is Microsoft.CodeAnalysis.ISymbol;
    }
}
