namespace Blw.CompilerServices;

/// <summary>How a <see cref="Trial"/> ended.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Outcome
{
    /// <summary>The solve ended, the trial's calls or its turn were used up, or a step back found a better center.</summary>
    Interrupted,

    /// <summary>The aggregate is a W-certificate for the trial.</summary>
    Certified,

    /// <summary>The latest point is better than the center by <see cref="Trial.Improving"/>.</summary>
    Improved,
}
