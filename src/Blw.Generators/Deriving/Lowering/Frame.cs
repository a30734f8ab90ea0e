using Blw.Generators.Deriving.Ir;
using Blw.Generators.Deriving.Lowering.Source;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Blw.Generators.Deriving.Lowering;

/// <summary>One inlined call: what its names stand for, and where its jumps lead.</summary>
/// <param name="method">The method, with the type arguments of this call.</param>
/// <param name="body">Its source.</param>
/// <param name="path">What tells this call from all others, in every run of the lowering.</param>
/// <param name="caller">The frame that made the call.</param>
internal sealed class Frame(IMethodSymbol method, Body body, object path, Frame? caller)
{
    private readonly Dictionary<ISymbol, Value> bindings = new(SymbolEqualityComparer.Default);

    public IMethodSymbol Method { get; } = method;

    public Body Body { get; } = body;

    public Frame? Caller { get; } = caller;

    /// <summary>What <c>this</c> is, or null if it is the problem.</summary>
    public Data? Receiver { get; init; }

    public Dictionary<ILabelSymbol, Variable> Labels { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>The locals that hold a lambda which is only ever called, and so is inlined as a local function is.</summary>
    public Dictionary<ISymbol, IAnonymousFunctionOperation> Lambdas { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>Where a <c>return</c> puts its value, and the region that it leaves.</summary>
    public (Value? Result, Variable? Flag) Return { get; set; }

    public IEnumerable<Frame> AndCallers => Caller is null ? [this] : Caller.AndCallers.Prepend(this);

    /// <summary>A local function or a lambda sees the names of its caller, which is always inside the method that declares it.</summary>
    private Frame? Around => Method.MethodKind is MethodKind.LocalFunction or MethodKind.AnonymousFunction ? Caller : null;

    public object KeyOf(object place) => (path, place);

    public Value? Find(ISymbol symbol) => bindings.TryGetValue(symbol.OriginalDefinition, out var value) ? value : Around?.Find(symbol);

    public IAnonymousFunctionOperation? LambdaOf(IOperation call) =>
        call is not IInvocationOperation { Instance: ILocalReferenceOperation local } ? null : Lambdas.TryGetValue(local.Local, out var lambda) ? lambda : Around?.LambdaOf(call);

    public void Bind(ISymbol symbol, Value value) => bindings[symbol.OriginalDefinition] = value;

    /// <summary>The type that a type parameter stands for in this call, as the caller names it.</summary>
    public (ITypeSymbol Type, Frame Frame)? ArgumentFor(ITypeParameterSymbol parameter)
    {
        List<(ITypeParameterSymbol Parameter, ITypeSymbol Argument)> pairs = [.. Method.TypeParameters.Zip(Method.TypeArguments, (a, b) => (a, b))];
        for (var type = Method.ContainingType; type is not null && Around is null; type = type.ContainingType)
            pairs.AddRange(type.TypeParameters.Zip(type.TypeArguments, (a, b) => (a, b)));
        var argument = pairs.Find(pair => SymbolEqualityComparer.Default.Equals(pair.Parameter.OriginalDefinition, parameter.OriginalDefinition)).Argument;
        return argument is null ? Around?.ArgumentFor(parameter) : Caller is null && argument is ITypeParameterSymbol ? null : (argument, Caller ?? this);
    }
}
