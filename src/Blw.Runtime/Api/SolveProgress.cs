using System.Globalization;

namespace Blw;

/// <summary>Where a solve stands after an oracle call.</summary>
public readonly struct SolveProgress
{
    /// <summary>The best value seen. It is infinite if the oracle has not given a usable one.</summary>
    public double Value { get; internal init; }

    /// <summary>A proven limit on the optimum, below it when minimizing and above it when maximizing; infinite if there is none.</summary>
    public double Bound { get; internal init; }

    /// <summary>The proven distance from <see cref="Value"/> to the optimum, at most; infinite if there is no bound.</summary>
    public double Gap { get; internal init; }

    /// <summary>A cautious estimate of the distance from <see cref="Value"/> to the optimum. It is never above <see cref="Gap"/>.</summary>
    public double EstimatedGap { get; internal init; }

    /// <summary>The largest excess of a constraint at the best point, in its own units; 0 if it meets them all.</summary>
    public double Violation { get; internal init; }

    /// <summary>The calls of the oracle and the objective together. A sum of terms counts as one call.</summary>
    public int OracleCalls { get; internal init; }

    /// <summary>The time since the solve began.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>
    /// The paper's product mu Delta for the latest certified trial, or infinity before the first. It shrinks as the
    /// solve goes on, but it is not a gap.
    /// </summary>
    public double CertifiedProduct { get; internal init; }

    /// <summary>One line with the value, the gap, the oracle calls and the time.</summary>
    public override string ToString()
    {
        var culture = CultureInfo.InvariantCulture;
        var gap = !double.IsFinite(EstimatedGap) ? "gap unknown"
            : !double.IsFinite(Gap) ? string.Create(culture, $"estimated gap {EstimatedGap:g2}")
            : EstimatedGap < Gap / 2 ? string.Create(culture, $"gap {Gap:g2} (estimated {EstimatedGap:g2})")
            : string.Create(culture, $"gap {Gap:g2}");
        var calls = OracleCalls == 1 ? "call" : "calls";
        var violation = Violation > 0 ? string.Create(culture, $" violation {Violation:g2},") : "";
        return string.Create(culture, $"value {Value:g10}, {gap},{violation} {OracleCalls} oracle {calls}, {Elapsed.TotalMilliseconds:0.0} ms");
    }
}
