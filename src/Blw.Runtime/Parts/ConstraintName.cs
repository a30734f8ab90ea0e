using static System.FormattableString;

namespace Blw.CompilerServices;

/// <summary>Where a constraint came from.</summary>
/// <param name="Member">The name of its member.</param>
/// <param name="Index">Its index in the member's family or rows, or -1 if the member is one constraint.</param>
/// <param name="Comparison">Its place among several comparisons of one method, or -1.</param>
/// <param name="Prices">The member's shadow prices, or null if it has none.</param>
/// <param name="Place">Its place among those.</param>
internal readonly record struct ConstraintName(string Member, int Index, int Comparison, double[]? Prices, int Place)
{
    public void AddPrice(double price)
    {
        if (Prices is not null)
            Prices[Place] += price;
    }

    public override string ToString() =>
        (Index < 0 ? Member : Invariant($"{Member}[{Index}]")) + (Comparison < 0 ? "" : Invariant($" (comparison {Comparison + 1})"));
}
