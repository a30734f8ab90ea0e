namespace Blw.CompilerServices;

/// <summary>
/// Tells uneven units from a function that is merely steeper along some axes. In the right units a step and the change
/// of slope that it causes point the same way, so the first secants are measured in the new units and in the user's own.
/// </summary>
internal struct UnitCheck
{
    /// <summary>One secant may cross a kink by chance. Waiting for more than two costs more calls than it saves.</summary>
    private const int Secants = 2;

    /// <summary>A secant that lines up alike in both units, to this share, moved one variable only and says nothing.</summary>
    private const double Alike = 1e-9;

    private int seen;

    /// <summary>The logarithm of how many times better the secants line up in the user's units.</summary>
    private double evidence;

    public readonly bool IsOpen => seen < Secants;

    public readonly bool PrefersOwnUnits => !IsOpen && evidence > 0;

    public void Observe(Block step, Block change, Block units)
    {
        double steps = 0, changes = 0, stepsInUnits = 0, changesInUnits = 0;
        for (var i = 0; i < step.Length; i++)
        {
            // A variable that rests on its bound has shown nothing.
            var (s, y, unit) = (step[i], step[i] == 0 ? 0 : change[i], units[i]);
            (steps, changes) = (steps + (s * s), changes + (y * y));
            (stepsInUnits, changesInUnits) = (stepsInUnits + (s / unit * (s / unit)), changesInUnits + (y * unit * y * unit));
        }

        // The product of step and change is the same in all units, so the cosines differ only by these lengths.
        var ratio = Math.Log(stepsInUnits / steps * (changesInUnits / changes));
        if (double.IsFinite(ratio) && Math.Abs(ratio) > Alike)
            (evidence, seen) = (evidence + ratio, seen + 1);
    }

    public void Carry(Archive archive)
    {
        seen = archive.Carry("secants", seen);
        evidence = archive.Carry("evidence", evidence);
    }
}
