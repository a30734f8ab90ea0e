using Blw.Generators.Deriving.Ir;
using Blw.Generators.Deriving.Lowering.Source;
using Blw.Generators.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Blw.Generators.Deriving.Lowering;

/// <summary>Lowers a call of a helper that has a <c>[SubgradientOf]</c> method.</summary>
internal static class HandWritten
{
    /// <summary>Returns null if the helper has no such method, in its own type or in the problem's.</summary>
    public static Expr? Find(Lowerer lowerer, IInvocationOperation call)
    {
        var helper = call.TargetMethod;
        var given = helper.ContainingType.AndBases().Concat(lowerer.Host.AndBases())
            .SelectMany(lowerer.Sources.SubgradientsIn).Where(found => found.Names(helper)).ToList();
        if (given.Find(found => found.Fits(helper)) is not { } match)
            return given.Count == 0 || helper.ContainingType.GetMembers(helper.Name).Length > 1 ? null : throw new UnreadableException(call.Syntax, $"its [SubgradientOf] method does not fit it; {SubgradientMethod.Advice}");

        var arguments = call.Arguments.OrderBy(argument => argument.Parameter!.Ordinal).Select(argument => argument.Value).ToList();
        if (arguments.Where((_, k) => k != match.Variable).Any(lowerer.Dependence.Touches) || ReadsScratch(lowerer, helper, arguments[match.Variable]))
            throw new UnreadableException(call.Syntax, $"its [SubgradientOf] method covers only '{helper.Parameters[match.Variable].Name}', but more of its input depends on x; pass all of that in one vector");

        var owner = call.Instance is null or IInstanceReferenceOperation ? lowerer.Frame.Receiver : lowerer.Values.Data(call.Instance);
        var isBeside = !helper.IsStatic && helper.ContainingType.AndBases().Contains(match.Method.ContainingType, SymbolEqualityComparer.Default);
        if (!isBeside && !match.Method.IsStatic && !lowerer.Host.AndBases().Contains(match.Method.ContainingType, SymbolEqualityComparer.Default))
            throw new UnreadableException(call.Syntax, $"it is static, so '{match.Method.Name}' must be static too");
        var (plain, callee) = (lowerer.Members.Callee(helper, owner, call.Syntax), lowerer.Members.Callee(match.Method, isBeside ? owner : null, call.Syntax));
        var operands = lowerer.Values.InOrder(arguments).Select((value, k) => value is VectorValue vector && k == match.Variable ? new Each(vector.Vector) : value.Whole).ToArray();
        if (!operands[match.Variable].IsActive)
            return null;

        var bend = VectorAtoms.Opaque(helper.Name, match.IsConcave ? Bend.Concave : Bend.Convex, Trend.Turns);
        var reducer = new Reducer(plain.Prefix, given => bend[given[match.Variable]], (_, _, _) => new(FlowKind.Recorded, 1))
        {
            WithSubgradient = (texts, slope) => $"{callee.Prefix}{string.Join(", ", [.. texts.Take(match.Slope), match.IsScalar ? $"out {slope}[0]" : slope, .. texts.Skip(match.Slope)])})",
            Owner = plain.Owner,
        };
        return new Reduction(reducer, operands).At(call.Syntax);
    }

    private static bool ReadsScratch(Lowerer lowerer, IMethodSymbol helper, IOperation variable) =>
        lowerer.Sources.EffectsOf(helper)?.Fields.Any(field => lowerer.Activity.Has(field) && !SymbolEqualityComparer.Default.Equals(field, Effects.BaseOf(variable))) == true;
}
