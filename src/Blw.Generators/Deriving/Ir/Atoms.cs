using static Blw.Generators.Deriving.Ir.Trend;
using static Blw.Generators.Emit.Text.Names;

namespace Blw.Generators.Deriving.Ir;

/// <summary>The functions of numbers that can be derived.</summary>
internal static class Atoms
{
    public static readonly Atom Abs = new(MathClass + "Abs", Bend.Convex, [WithMagnitude], (a, _, _) => Helper("Sign", a[0])) { IsNonNegative = true, IsCostly = false };

    public static readonly Atom Max = new(MathClass + "Max", Bend.Convex, [Rises, Rises], (a, _, k) => Wins(">", a, k)) { IsCostly = false };

    public static readonly Atom Min = new(MathClass + "Min", Bend.Concave, [Rises, Rises], (a, _, k) => Wins("<", a, k)) { IsCostly = false };

    public static readonly Atom Square = new("", Bend.Convex, [WithMagnitude], (a, _, _) => 2 * a[0]) { IsNonNegative = true, IsCostly = false, Spelling = a => $"({a[0].Tight} * {a[0].Tight})" };

    public static readonly Atom Sqrt = new(MathClass + "Sqrt", Bend.Concave, [Rises], (_, root, _) => 0.5 / root) { IsNonNegative = true, IsSteep = true };

    public static readonly Atom Exp = new(MathClass + "Exp", Bend.Convex, [Rises], (_, power, _) => power) { IsNonNegative = true, IsSteep = true };

    public static readonly Atom Log = new(MathClass + "Log", Bend.Concave, [Rises], (a, _, _) => 1 / a[0]) { IsSteep = true };

    /// <summary>Its curvature depends on the exponent, and has rules of its own.</summary>
    public static readonly Atom Pow = new(MathClass + "Pow", Bend.Neither, [Turns, Turns], PowSlope) { IsSteep = true };

    /// <summary>The root of a sum of squares, which takes the slope 0 at its kink.</summary>
    public static readonly Atom NormRoot = Sqrt with { Slope = (_, root, _) => ZeroAtZero(root, 0.5 / root), IsSteep = false };

    /// <summary>The same for another power.</summary>
    public static readonly Atom NormPow = Pow with { Slope = (a, power, _) => ZeroAtZero(a[0], a[1] * power / a[0]) };

    public static readonly Atom Hypot = new("double.Hypot", Bend.Convex, [WithMagnitude, WithMagnitude], (a, length, k) => ZeroAtZero(length, a[k] / length)) { IsNonNegative = true };

    public static readonly Atom Cosh = new(MathClass + "Cosh", Bend.Convex, [WithMagnitude], (a, _, _) => Plain(MathClass + "Sinh", a)) { IsNonNegative = true };

    public static readonly Atom Softplus = new(ConvexClass + "Softplus", Bend.Convex, [Rises], (a, _, _) => 1 / (1 + Exp[-a[0]])) { IsNonNegative = true };

    public static readonly Atom XLogX = new(ConvexClass + "XLogX", Bend.Convex, [Turns], (a, _, _) => Helper("XLogX", a[0]));

    public static readonly Atom RelativeEntropy = new(ConvexClass + "RelativeEntropy", Bend.Convex, [Turns, Falls], (a, _, k) =>
        k == 0 ? Helper("XLogX", ZeroAtZero(a[0], a[0] / a[1])) : -ZeroAtZero(a[0], a[0] / a[1]))
    { IsSteep = true };

    public static readonly Atom SquareOverLinear = new(ConvexClass + "SquareOverLinear", Bend.Convex, [WithMagnitude, Falls], (a, _, k) =>
        ZeroAtZero(a[0], k == 0 ? 2 * a[0] / a[1] : -Square[a[0] / a[1]]))
    { IsNonNegative = true, IsSteep = true };

    private static readonly Atom Huber = new(ConvexClass + "Huber", Bend.Convex, [WithMagnitude, Parameter], (a, _, _) => Max[-a[1], Min[a[0], a[1]]]) { IsNonNegative = true, IsCostly = false };

    private static readonly Atom Pinball = new(ConvexClass + "Pinball", Bend.Convex, [WithMagnitude, Parameter], (a, _, _) => Helper("Pinball", a)) { IsNonNegative = true, IsCostly = false };

    /// <summary>The members of <c>Math</c> and <c>double</c>, by name and number of arguments.</summary>
    public static IReadOnlyDictionary<(string Name, int Arity), Func<Expr[], Expr>> OfMath { get; } = new Dictionary<(string, int), Func<Expr[], Expr>>
    {
        [("Abs", 1)] = a => Abs[a],
        [("Max", 2)] = a => Max[a],
        [("Min", 2)] = a => Min[a],
        [("MaxNative", 2)] = a => Max[a],
        [("MinNative", 2)] = a => Min[a],
        [("MaxNumber", 2)] = a => (Max with { Callee = "double.MaxNumber", Slope = (b, most, k) => Is(most, b, k) })[a],
        [("MinNumber", 2)] = a => (Min with { Callee = "double.MinNumber", Slope = (b, least, k) => Is(least, b, k) })[a],
        [("Clamp", 3)] = a => Min[Max[a[0], a[1]], a[2]],
        [("Sqrt", 1)] = a => Sqrt[a],
        [("Pow", 2)] = a => Pow[a],
        [("Hypot", 2)] = a => Hypot[a],
        [("Exp", 1)] = a => Exp[a],
        [("Exp2", 1)] = a => Pow[2, a[0]],
        [("Exp10", 1)] = a => Pow[10, a[0]],
        [("ExpM1", 1)] = a => Exp[a] - 1,
        [("Log", 1)] = a => Log[a],
        [("Log", 2)] = a => Log[a[0]] / (a[1] is Constant radix ? Math.Log(radix.Value) : Log[a[1]]),
        [("Log2", 1)] = a => Log[a] / Math.Log(2),
        [("Log10", 1)] = a => Log[a] / Math.Log(10),
        [("LogP1", 1)] = a => Log[a[0] + 1],
        [("FusedMultiplyAdd", 3)] = a => (a[0] * a[1]) + a[2],
        [("MultiplyAddEstimate", 3)] = a => (a[0] * a[1]) + a[2],
        [("Lerp", 3)] = a => (a[0] * (1 - a[2])) + (a[1] * a[2]),
        [("Cbrt", 1)] = a => (Wavy("Cbrt", (_, root) => 1 / (3 * Square[root])) with { IsSteep = true })[a],
        [("Cosh", 1)] = a => Cosh[a],
        [("Sinh", 1)] = a => Wavy("Sinh", (u, _) => Plain(MathClass + "Cosh", u))[a],
        [("Tanh", 1)] = a => Wavy("Tanh", (_, value) => 1 - Square[value])[a],
        [("Sin", 1)] = a => Wavy("Sin", (u, _) => Plain(MathClass + "Cos", u))[a],
        [("Cos", 1)] = a => Wavy("Cos", (u, _) => -Plain(MathClass + "Sin", u))[a],
        [("Tan", 1)] = a => Wavy("Tan", (_, value) => 1 + Square[value])[a],
        [("Atan", 1)] = a => Wavy("Atan", (u, _) => 1 / (1 + Square[u]))[a],
        [("Asinh", 1)] = a => Wavy("Asinh", (u, _) => 1 / Hypot[1, u])[a],
        [("Floor", 1)] = a => Step("Floor")[a],
        [("Ceiling", 1)] = a => Step("Ceiling")[a],
        [("Round", 1)] = a => Step("Round")[a],
        [("Truncate", 1)] = a => Step("Truncate")[a],
    };

    /// <summary>The members of <c>Convex</c> that take numbers.</summary>
    public static IReadOnlyDictionary<string, Atom> OfConvex { get; } =
        new[] { Huber, Pinball, Softplus, XLogX, RelativeEntropy, SquareOverLinear }.ToDictionary(atom => atom.Callee[ConvexClass.Length..]);

    /// <summary>A call in a slope, which is never differentiated itself.</summary>
    public static Expr Helper(string name, params Expr[] arguments) =>
        new Atom(SlopesClass + name, Bend.Neither, [], (_, _, _) => double.NaN) { IsCostly = name == "XLogX" }[arguments];

    private static Expr Plain(string callee, params Expr[] arguments) => new Atom(callee, Bend.Neither, [], (_, _, _) => double.NaN)[arguments];

    private static Atom Wavy(string name, Func<Expr, Expr, Expr> slope) => new(MathClass + name, Bend.Neither, [Turns], (a, value, _) => slope(a[0], value));

    private static Atom Step(string name) => new(MathClass + name, Bend.Jumps, [Turns], (_, _, _) => 0);

    private static Choice ZeroAtZero(Expr test, Expr otherwise) => new(new Comparison("==", test, 0), 0, otherwise);

    /// <summary>A tie goes to the data if there is any, since a slope of 0 keeps a subgradient sparse.</summary>
    private static Expr Wins(string sign, Expr[] arguments, int k) =>
        Helper("Step", new Comparison(k == 0 && arguments[1].IsActive ? sign + "=" : sign, arguments[k], arguments[1 - k]));

    private static Expr Is(Expr result, Expr[] arguments, int k) => Helper("Step", new Comparison(k == 0 ? "==" : "!=", result, arguments[0]));

    private static Expr PowSlope(Expr[] a, Expr power, int k) => k == 1 ? ZeroAtZero(power, power * Log[a[0]]) : a[1] switch
    {
        Constant { Value: 0 or 1 } exponent => exponent,
        Constant { Value: 2 } => 2 * a[0],
        Constant { Value: 3 } => 3 * Square[a[0]],
        _ => Helper("Pow", a[0], a[1], power),
    };
}
