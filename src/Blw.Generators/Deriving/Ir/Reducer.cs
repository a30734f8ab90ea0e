namespace Blw.Generators.Deriving.Ir;

/// <summary>A function from vectors to a number.</summary>
/// <param name="Opening">A call of it, up to the first argument.</param>
/// <param name="Formula">One term of it, or an atom that bends as it does, in terms of each element.</param>
/// <param name="Flow">How an adjoint reaches the vector at an index of the arguments.</param>
internal sealed record Reducer(string Opening, Func<Expr[], Expr> Formula, Func<Expr[], Expr, int, Flow> Flow)
{
    /// <summary>
    /// For <see cref="FlowKind.Recorded"/>: the call that returns the value too, from the arguments and the place for
    /// the subgradient.
    /// </summary>
    public Func<string[], string, string>? WithSubgradient { get; init; }

    /// <summary>The instance that the call is made on, unless that is the problem.</summary>
    public Data? Owner { get; init; }
}

/// <summary>The ways in which a vector's adjoint grows, each by a scale times something. The runtime has a pass for each.</summary>
internal enum FlowKind
{
    /// <summary>Ones.</summary>
    Uniform,

    /// <summary>The first operand.</summary>
    Along,

    /// <summary>The signs of the first operand.</summary>
    Signs,

    /// <summary>The first operand less the second.</summary>
    Difference,

    /// <summary>One over the first operand.</summary>
    Reciprocal,

    /// <summary>Ones where the first operand is above the second.</summary>
    Above,

    /// <summary>A one where the first operand first equals the second, which is a number.</summary>
    Winner,

    /// <summary>What the call itself wrote down.</summary>
    Recorded,
}

/// <summary>The slopes of a pass along one operand.</summary>
internal sealed record Flow(FlowKind Kind, Expr Scale, params Expr[] Operands);

/// <summary>A function that fills a vector element by element.</summary>
/// <param name="Formula">One element of the result.</param>
/// <param name="Flow">The slopes along an operand, from the operands and the result; null if no pass computes them.</param>
internal sealed record Mapper(Func<Expr[], Expr> Formula, Func<Expr[], Expr, int, Flow?> Flow);
