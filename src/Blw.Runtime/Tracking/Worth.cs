namespace Blw.CompilerServices;

/// <summary>What the value by which points are compared is made of. The rest of it is the penalty for violated constraints.</summary>
/// <param name="Oracle">The part that the objective's cuts lie below.</param>
/// <param name="Whole">The function's value, with its L1 term.</param>
/// <param name="Violation">The largest excess of a convex constraint.</param>
/// <param name="IsInfeasible">Whether that excess is beyond the tolerance.</param>
internal readonly record struct Worth(double Oracle, double Whole, double Violation = 0, bool IsInfeasible = false)
{
    /// <summary>How far the true value may lie below these, which include an inexact oracle's error.</summary>
    public double Slack { get; init; }

    /// <summary>The violation, as far as it counts against a point.</summary>
    public double Excess => IsInfeasible ? Violation : 0;

    public Worth Carry(Archive archive) => new(
        archive.Carry("oracle", Oracle), archive.Carry("whole", Whole), archive.Carry("violation", Violation), archive.Carry("infeasible", IsInfeasible))
    {
        Slack = archive.Carry("slack", Slack),
    };
}
