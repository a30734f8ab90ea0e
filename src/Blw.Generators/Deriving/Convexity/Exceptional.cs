using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Convexity;

/// <summary>Knows the tests that pass on a value which is not finite. They say nothing about where the function is finite.</summary>
internal static class Exceptional
{
    /// <summary>Whether a condition is that a number is not finite, or that it is; null for any other.</summary>
    public static bool? IsNotFinite(Expr condition) => condition switch
    {
        Logic { Operator: "!" } not => !IsNotFinite(not.Operands[0]),
        Logic { Operator: "||" } either when either.Operands.All(operand => IsNotFinite(operand) == true) => true,
        Data { TestsFinite: { } isFinite } => !isFinite,
        _ => null,
    };

    /// <summary>The arm for finite values, if the other only hands on the value that was tested or another that is not finite.</summary>
    public static IReadOnlyList<Statement>? NormalArm(Branch branch) => IsNotFinite(branch.Condition) is { } isThen && branch.Condition.Reads.Any(read => read.IsActive)
        && (isThen ? branch.Then : branch.Otherwise) is [Assign { Value: var value }]
        && (value is Constant { Value: double.NaN or double.PositiveInfinity or double.NegativeInfinity } || (value is Read read && branch.Condition.Reads.Contains(read.Variable)))
        ? isThen ? branch.Otherwise : branch.Then : null;
}
