namespace Blw.CompilerServices;

/// <summary>How a <see cref="Trial"/> ended.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Outcome
{
    /// <summary>The solve ended, the trial's turn was over, or a step back found a better center.</summary>
    Interrupted,

    /// <summary>The aggregate is a W-certificate for the trial.</summary>
    Certified,

    /// <summary>The latest point is better than the center by most of the trial's gap.</summary>
    Improved,
}
