namespace Blw.CompilerServices;

/// <summary>How far a solve has come.</summary>
internal enum Phase
{
    /// <summary>No answer has been good enough for a center.</summary>
    Starting,

    /// <summary>The first points are being chosen, and no subgradient is believed yet.</summary>
    Opening,

    Searching,

    /// <summary>The next call is at the best point, to hold what was kept from an earlier solve against the function.</summary>
    Checking,
}
