namespace Blw.CompilerServices;

/// <summary>How much a search takes over from the one before it. Each kind includes those above it.</summary>
internal enum Kept
{
    Nothing,
    Metric,

    /// <summary>The cuts, with a center that may have left the feasible set.</summary>
    Cuts,

    /// <summary>The center and the best point of a search that had come to its end.</summary>
    Points,

    /// <summary>All of a search that was only paused.</summary>
    Search,
}

/// <summary>What a solve has from earlier ones, and how far it has checked that.</summary>
internal struct Inheritance
{
    public Kept Kept { readonly get; set; }

    /// <summary>Whether the parts of the search have yet to drop what is not kept.</summary>
    public bool IsDue { readonly get; set; }

    /// <summary>Whether the search was under way when its check fell due.</summary>
    public bool WasUnderWay { readonly get; set; }

    /// <summary>The search's count of calls at its last check.</summary>
    public int CheckedAt { readonly get; set; }

    /// <summary>The noise that had been seen before this solve.</summary>
    public Noise Noise { readonly get; set; }

    /// <summary>The fingerprint of this solve's rows.</summary>
    public ulong Rows { readonly get; set; }

    /// <summary>Whether the rows differ from those that the kept cuts were made with.</summary>
    public bool HasNewRows { readonly get; set; }

    /// <summary>Whether the cuts of a checkpoint were for other groups of terms.</summary>
    public bool HasLostCuts { readonly get; set; }

    /// <summary>The ending that waits for a check.</summary>
    public Ending Held { readonly get; set; }

    /// <summary>How often the search has started afresh since a solve last came to its end.</summary>
    public int Restarts { readonly get; set; }

    /// <summary>What to add to this solve's calls to count them from the start of the search.</summary>
    public int EarlierCalls { readonly get; set; }
}
