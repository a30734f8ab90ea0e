namespace Blw.CompilerServices;

/// <summary>All that the runtime knows of a set beyond <see cref="IFeasibleSet"/>: which metrics its projection allows.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum SetKind
{
    /// <summary>The whole space, which allows any metric.</summary>
    Whole,

    /// <summary>A product of intervals, whose projection is the same in every diagonal metric.</summary>
    Separable,

    /// <summary>Any other set, which is projected onto in the Euclidean metric only.</summary>
    General,

    /// <summary>Variables of at least 0 with a fixed sum, which the runtime can project onto in any diagonal metric.</summary>
    Simplex,
}
