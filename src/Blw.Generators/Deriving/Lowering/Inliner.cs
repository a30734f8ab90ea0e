using Blw.Generators.Deriving.Ir;
using Blw.Generators.Deriving.Lowering.Source;
using Blw.Generators.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Blw.Generators.Deriving.Lowering;

/// <summary>Puts the body of a helper in the place of its call.</summary>
internal sealed class Inliner(Lowerer lowerer)
{
    private const int MostDepth = 16;

    /// <summary>Whether a local delegate is used for nothing but plain calls.</summary>
    public static bool IsOnlyCalled(ILocalSymbol local, Body body) => body.Block.Descendants().OfType<ILocalReferenceOperation>().Where(use => SymbolEqualityComparer.Default.Equals(use.Local, local))
        .All(use => use.Parent is IInvocationOperation call && call.Instance == use && !call.Arguments.Any(IsByReference)
            && (call.Arguments.Any(argument => argument.Value.Type.IsDouble()) || !use.Syntax.Ancestors().OfType<AnonymousFunctionExpressionSyntax>().Any()));

    /// <summary>Returns null if the call can stay as text, or cannot be inlined.</summary>
    public Value? Call(IInvocationOperation call) => lowerer.Frame.LambdaOf(call) is { } lambda
        ? Enter(call, lambda.Symbol, new(lambda.Body), lowerer.Frame.Receiver, [.. lambda.Symbol.Parameters.Zip(lowerer.Values.InOrder(call.Inputs().Skip(1).ToList()), (parameter, value) => (parameter, value))])
        : call.TargetMethod.MethodKind == MethodKind.LocalFunction || Matters(call, call.Arguments) ? Inline(call, call.TargetMethod, call.Instance, call.Arguments, call.IsVirtual) : null;

    public Value? Get(IPropertyReferenceOperation property) => property.Property.GetMethod is { } getter && Matters(property, property.Arguments)
        ? Inline(property, getter, property.Instance, property.Arguments, property.Instance?.Syntax is not BaseExpressionSyntax)
        : null;

    public Value Apply(IAnonymousFunctionOperation lambda, params Value[] arguments) =>
        Enter(lambda, lambda.Symbol, new(lambda.Body), lowerer.Frame.Receiver, [.. lambda.Symbol.Parameters.Zip(arguments, (parameter, value) => (parameter, value))]);

    private bool Matters(IOperation call, IEnumerable<IArgumentOperation> arguments) =>
        arguments.Any(lowerer.Dependence.Touches) || lowerer.Dependence.ReachesScratch(call) || lowerer.Activity.Has(lowerer.Frame.KeyOf(call));

    private Value? Inline(IOperation call, IMethodSymbol method, IOperation? instance, IReadOnlyList<IArgumentOperation> arguments, bool isVirtual)
    {
        if (isVirtual && lowerer.Sources.IsInProject(method) && method.IsOverridable())
        {
            var type = instance is IInstanceReferenceOperation && lowerer.Frame.Receiver is null ? lowerer.Host : instance?.Type as INamedTypeSymbol;
            method = type?.OverrideOf(method) is { } own && (type.IsSealed || own.IsSealed) ? own
                : throw new UnreadableException(call.Syntax, $"'{method.Name}' can be overridden, so its body is not known; seal it or its class, or give it a [SubgradientOf] method");
        }

        if (lowerer.Sources.BodyOf(method) is not { } body || method.IsAsync || method.ReturnsByRef || method.ContainingType.IsExtensionBlock())
            return null;

        var receiver = method.MethodKind == MethodKind.LocalFunction || instance is null or IInstanceReferenceOperation ? lowerer.Frame.Receiver : Receiver(instance, method);
        var byValue = lowerer.Values.InOrder(arguments.Where(argument => !IsByReference(argument)).Select(argument => argument.Value).ToList());
        var next = 0;
        return Enter(call, method, body, receiver, [.. arguments.Select(argument => (argument.Parameter!, IsByReference(argument) ? lowerer.Assignments.Resolve(argument.Value) : byValue[next++]))]);
    }

    private static bool IsByReference(IArgumentOperation argument) => argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out;

    private Data Receiver(IOperation instance, IMethodSymbol method)
    {
        var value = lowerer.Values.Lower(instance, "owner");
        if (value.Whole is Read || (value.Whole.Reads.All(lowerer.Fields.IsData) && !value.Whole.Text.Contains('[')))
            return ValueLowerer.AsData(value.Whole);
        if (instance.Type is { IsValueType: true } && lowerer.Sources.EffectsOf(method)!.Traits.HasFlag(Traits.WritesMemory))
            throw new UnreadableException(instance.Syntax, "the call may change this struct in place; make it a class, or the method static");
        return Data.Of(lowerer.Locals.Temporary("owner", value.Whole, null));
    }

    private Value Enter(IOperation call, IMethodSymbol method, Body body, Data? receiver, List<(IParameterSymbol Parameter, Value Value)> arguments)
    {
        var caller = lowerer.Frame;
        if (body.IsBroken)
            throw new UnreadableException(null, "");
        if (caller.AndCallers.Any(frame => frame.Body.Block == body.Block))
            throw new UnreadableException(call.Syntax, "it is recursive; write it as a loop, or give it a [SubgradientOf] method");
        if (caller.AndCallers.Count() > MostDepth)
            throw new UnreadableException(call.Syntax, $"helpers are nested more than {MostDepth} deep; give one of them a [SubgradientOf] method");

        lowerer.Count();
        var frame = lowerer.Frame = new(method, body, caller.KeyOf(call), caller) { Receiver = receiver };
        foreach (var (declared, value) in arguments)
        {
            // An indexer's getter has parameters of its own, beside the indexer's.
            var parameter = method.Parameters[declared.Ordinal];
            if (parameter.RefKind is RefKind.Ref or RefKind.Out)
                frame.Bind(parameter, value);
            else
                lowerer.Locals.Pass(parameter, value);
            frame.Bind(declared, frame.Find(parameter)!);
        }

        var result = Run(frame, call);
        lowerer.Frame = caller;
        return result;
    }

    private Value Run(Frame frame, IOperation call)
    {
        var statements = ((IBlockOperation)frame.Body.Block).Operations.Where(statement => statement is not ILocalFunctionOperation).ToList();
        if (statements is [.., IReturnOperation { ReturnedValue: { } returned }] && statements.Sum(CountReturns) == 1)
        {
            lowerer.Statements.Lower(statements.Take(statements.Count - 1));
            return lowerer.Values.Whole(returned);
        }

        var type = frame.Method.ReturnType;
        if (type.HoldsDoubles() && lowerer.Activity.Has(frame.Caller!.KeyOf(call)))
            throw new UnreadableException(call.Syntax, "it returns scratch from more than one place; give it a single return, at its end");
        var name = frame.Method.Name.Replace("get_", "") is [var first, .. var rest] ? char.ToLowerInvariant(first) + rest : "item";
        var result = frame.Method.ReturnsVoid ? new Scalar(Data.Zero) : lowerer.Locals.Declare("result", name, type, null, isKept: false);
        lowerer.Region("returned", flag =>
        {
            frame.Return = (result, flag);
            lowerer.Statements.Lower(statements);
        });
        if (result.Whole is Read read)
            lowerer.Locals.Settle(read.Variable);
        return result;
    }

    private static int CountReturns(IOperation operation) =>
        operation is IReturnOperation ? 1 : operation is IAnonymousFunctionOperation or ILocalFunctionOperation ? 0 : operation.ChildOperations.Sum(CountReturns);
}
