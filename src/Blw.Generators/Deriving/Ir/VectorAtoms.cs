using static Blw.Generators.Deriving.Ir.Atoms;
using static Blw.Generators.Deriving.Ir.FlowKind;
using static Blw.Generators.Emit.Text.Names;

namespace Blw.Generators.Deriving.Ir;

/// <summary>The functions of vectors that can be derived.</summary>
internal static class VectorAtoms
{
    /// <summary>The element of the largest magnitude, with its sign. Only its magnitude is convex.</summary>
    public static readonly Atom Extreme = Opaque(nameof(Extreme), Bend.Neither, Trend.Turns);

    /// <summary>Convex or concave as its matrix is, which is left to the solver's own test.</summary>
    public static readonly Atom Quadratic = Opaque(nameof(Quadratic), Bend.Convex, Trend.Turns) with { IsNonNegative = true };

    /// <summary>The sum of numbers that all bend alike.</summary>
    public static readonly Atom Total = Opaque(nameof(Total), Bend.Neither, Trend.Rises);

    public static readonly Mapper Copy = new(a => a[0], (_, _, _) => new(Uniform, 1));

    private static readonly Mapper MultiplyAdd = new(a => (a[0] * a[1]) + a[2], (a, _, k) => k == 2 ? new(Uniform, 1) : Times(a[1 - k]));

    /// <summary>The reductions of <c>TensorPrimitives</c>.</summary>
    public static IReadOnlyDictionary<string, Reducer> Reductions { get; } = new[]
    {
        Tensor("Dot", a => Total[a[0] * a[1]], (a, _, k) => new(Along, 1, a[1 - k])),
        Tensor("Sum", a => Total[a[0]], (_, _, _) => new(Uniform, 1)),
        Tensor("Average", a => Total[a[0]], (a, _, _) => new(Uniform, 1 / ((Each)a[0]).Vector.Length.AsDouble(true))),
        Tensor("SumOfSquares", a => Total[Square[a[0]]], (a, _, _) => new(Along, 2, a[0])),
        Tensor("SumOfMagnitudes", a => Total[Abs[a[0]]], (a, _, _) => new(Signs, 1, a[0])),
        Tensor("Norm", a => Sqrt[Total[Square[a[0]]]], (a, norm, _) => new(Along, Inverse(norm), a[0])),
        Tensor("Distance", a => Sqrt[Total[Square[a[0] - a[1]]]], (a, distance, k) => new(Difference, Inverse(distance), a[k], a[1 - k])),
        Tensor("Max", a => Max[a[0], a[0]], (a, most, _) => new(Winner, 1, a[0], most)),
        Tensor("Min", a => Min[a[0], a[0]], (a, least, _) => new(Winner, 1, a[0], least)),
        Tensor("MaxMagnitude", a => Extreme[a[0]], (a, most, _) => new(Winner, 1, a[0], most)),
    }.ToDictionary(reducer => reducer.Opening[TensorClass.Length..^"<double>(".Length]);

    /// <summary>The members of <c>Convex</c> that take a vector, and its index among their arguments.</summary>
    public static IReadOnlyDictionary<string, (Reducer Reducer, int Vector)> OfConvex { get; } = new Dictionary<string, (Reducer, int)>
    {
        ["LogSumExp"] = (Known("LogSumExp", a => Log[Total[Exp[a[0]]]]), 0),
        ["SumOfLargest"] = (Known("SumOfLargest", a => Total[Max[a[0], a[0]]]), 0),
        ["CVaR"] = (Known("CVaR", a => Total[Max[a[0], a[0]]]), 0),
        ["QuadraticForm"] = (Known("QuadraticForm", a => Quadratic[a[1]]), 1),
    };

    /// <summary>The members of <c>TensorPrimitives</c> that fill their last argument.</summary>
    public static IReadOnlyDictionary<string, Mapper> Maps { get; } = new Dictionary<string, Mapper>
    {
        ["Add"] = new(a => a[0] + a[1], (_, _, _) => new(Uniform, 1)),
        ["Subtract"] = new(a => a[0] - a[1], (_, _, k) => new(Uniform, k == 0 ? 1 : -1)),
        ["Negate"] = new(a => -a[0], (_, _, _) => new(Uniform, -1)),
        ["Multiply"] = new(a => a[0] * a[1], (a, _, k) => Times(a[1 - k])),
        ["Divide"] = new(a => a[0] / a[1], (a, _, k) => k == 1 ? null : a[1] is Each ? new(Reciprocal, 1, a[1]) : new(Uniform, 1 / a[1])),
        ["MultiplyAdd"] = MultiplyAdd,
        ["FusedMultiplyAdd"] = MultiplyAdd,
        ["MultiplyAddEstimate"] = MultiplyAdd,
        ["AddMultiply"] = new(a => (a[0] + a[1]) * a[2], (a, _, k) => k == 2 ? null : Times(a[2])),
        ["Abs"] = new(a => Abs[a], (a, _, _) => new(Signs, 1, a[0])),
        ["Max"] = new(a => Max[a], (a, _, k) => a[1 - k].IsActive ? null : new(Above, 1, a[k], a[1 - k])),
        ["Min"] = new(a => Min[a], (a, _, k) => a[1 - k].IsActive ? null : new(Above, 1, a[1 - k], a[k])),
        ["Exp"] = new(a => Exp[a], (_, power, _) => new(Along, 1, power)),
        ["Log"] = new(a => Log[a], (a, _, _) => new(Reciprocal, 1, a[0])),
        ["Reciprocal"] = new(a => 1 / a[0], (_, _, _) => null),
        ["Sigmoid"] = new(a => 1 / (1 + Exp[-a[0]]), (_, _, _) => null),
    };

    /// <summary>A function of which only the bend and one trend are known.</summary>
    public static Atom Opaque(string name, Bend bend, Trend trend) => new(name, bend, [trend], (_, _, _) => double.NaN);

    private static Reducer Tensor(string name, Func<Expr[], Expr> formula, Func<Expr[], Expr, int, Flow> flow) => new($"{TensorClass}{name}<double>(", formula, flow);

    private static Reducer Known(string name, Func<Expr[], Expr> formula) => new($"{ConvexClass}{name}(", formula, (_, _, _) => new(Recorded, 1))
    {
        WithSubgradient = (arguments, slope) => $"{SlopesClass}{name}({string.Join(", ", arguments)}, {slope})",
    };

    private static Flow Times(Expr factor) => factor is Each ? new(Along, 1, factor) : new(Uniform, factor);

    private static Choice Inverse(Expr length) => new(new Comparison("==", length, 0), 0, 1 / length);
}
