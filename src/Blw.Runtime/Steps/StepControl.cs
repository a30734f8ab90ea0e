namespace Blw.CompilerServices;

/// <summary>
/// Chooses the mass of a proximal step, which plays the part of 1 / mu, from how well the cuts predicted the last one.
/// The idea of interpolating with safeguards is K. C. Kiwiel's (Mathematical Programming 46, 1990).
/// </summary>
internal struct StepControl(double mass)
{
    /// <summary>A step that gains this share of what was predicted becomes the center.</summary>
    public const double Accepted = 0.01;

    /// <summary>A step that gains this share was too short.</summary>
    public const double Good = 0.5;

    /// <summary>One interpolation is trusted up to this factor.</summary>
    private const double MostGrowth = 10;

    /// <summary>A step that fails still adds a cut, so the mass need not fall fast.</summary>
    private const double MostShrinkage = 0.5;

    /// <summary>After this many accepted steps in a row, none of them good, the mass doubles.</summary>
    private const int Streak = 3;

    /// <summary>A step that loses this many times the prediction ran up a wall, and the mass falls to this share.</summary>
    private const double Wall = 1e3, WallShrinkage = 0.1;

    /// <summary>After this many failures in a row, each further one shortens the step, however small its cut's error.</summary>
    private const int Drought = 15;

    private int accepted;
    private int failed;

    public double Mass { readonly get; set; } = mass;

    /// <param name="gain">The decrease, as a share of the predicted one.</param>
    /// <param name="error">The new cut's error at the old center, in the same unit.</param>
    public void Observe(double gain, double error)
    {
        // The factor that leads to the minimum of the parabola through the two values, with the predicted slope.
        var interpolated = gain < 1 ? 0.5 / (1 - gain) : double.PositiveInfinity;
        accepted = gain > Accepted ? accepted + 1 : 0;
        failed = accepted > 0 ? 0 : failed + 1;
        if (failed >= Drought)
        {
            Mass *= MostShrinkage;
        }
        else if (gain > Good)
        {
            Mass *= Math.Min(interpolated, MostGrowth);
        }
        else if (accepted > Streak)
        {
            (Mass, accepted) = (2 * Mass, 1);
        }
        else if (accepted == 0 && error > 1)
        {
            // A cut with a small error improves the model near the center, so only a large one shortens the step.
            Mass *= gain < -Wall && error > Wall ? WallShrinkage : Math.Max(interpolated, MostShrinkage);
        }
    }

    public void Carry(Archive archive)
    {
        Mass = archive.Carry("mass", Mass);
        accepted = archive.Carry("accepted", accepted);
        failed = archive.Carry("failed", failed);
    }
}
