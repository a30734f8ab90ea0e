namespace Blw.Generators.Deriving.Ir;

internal enum Bend
{
    Convex,
    Concave,
    Neither,
    Jumps,
}

/// <summary>How a function moves with one of its arguments.</summary>
internal enum Trend
{
    Rises,
    Falls,

    /// <summary>It is least at 0.</summary>
    WithMagnitude,
    Turns,

    /// <summary>The argument must not depend on x.</summary>
    Parameter,
}

/// <summary>A function of numbers: how it is called, how it bends, and its slopes.</summary>
/// <param name="Callee">The method.</param>
/// <param name="Bend">Its curvature in all arguments together.</param>
/// <param name="Trends">Its monotonicity in each argument.</param>
/// <param name="Slope">The slope along one argument, from the arguments and the result. At a kink it has the sign that the trend promises.</param>
internal sealed record Atom(string Callee, Bend Bend, Trend[] Trends, Func<Expr[], Expr, int, Expr> Slope)
{
    public bool IsNonNegative { get; init; }

    /// <summary>Whether a slope may be infinite where the value is not, so that 0 times it needs care.</summary>
    public bool IsSteep { get; init; }

    public bool IsCostly { get; init; } = true;

    /// <summary>The text of a call, for a function that is no method.</summary>
    public Func<Expr[], string>? Spelling { get; init; }

    public Expr this[params Expr[] arguments] => new Call(this, arguments);

    public string Print(Expr[] arguments) => Spelling?.Invoke(arguments) ?? $"{Callee}({string.Join(", ", arguments.Select(argument => argument.Text))})";
}
