namespace Blw.CompilerServices;

/// <summary>How far a solve has come.</summary>
internal enum Phase
{
    /// <summary>No answer has been good enough for a center.</summary>
    Starting,

    /// <summary>The first points are being chosen, and no subgradient is believed yet.</summary>
    Opening,

    Searching,

    /// <summary>The next call is at the witness, to hold what was kept from an earlier solve against the function.</summary>
    Checking,

    /// <summary>The next call is at a new start, to which the cuts of an earlier solve are then carried.</summary>
    Moving,
}
