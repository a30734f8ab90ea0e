using Blw.Generators.Deriving;
using Blw.Generators.Deriving.Ir;
using Blw.Generators.Deriving.Lowering;
using Blw.Generators.Deriving.Lowering.Source;
using Blw.Generators.Diagnostics;
using Blw.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Blw.Generators.Reading;

/// <summary>One comparison, as the user wrote it.</summary>
internal sealed record WrittenComparison(SyntaxNode Syntax, Relation Relation, Difference Sides);

/// <summary>Takes apart what a <c>bool</c> constraint returns, and reports all that is not a comparison.</summary>
internal sealed class ComparisonFinder(Sources sources, Findings findings)
{
    private const string Either = "allows either of two sets, whose union need not be convex; join comparisons with &&, or solve once for each case";
    private const string Unequal = "leaves out a boundary, so the rest is not convex; write <=, >= or ==";
    private const string Other = "is not a comparison of doubles; return comparisons with <=, >= or ==, joined by &&, and let locals and helpers compute their sides";
    private const string Early = "is not the method's only return, at its end; return all comparisons there, joined by &&, and use Count in place of a loop over them";

    private readonly List<WrittenComparison> found = [];

    public List<WrittenComparison> Find(IMethodSymbol method)
    {
        var body = sources.BodyOf(method) ?? throw new UnreadableException(null, "its body is not in this project; write it here, or give its subgradient by hand");
        if (body.IsBroken)
            throw new UnreadableException(null, "");

        var last = ((IBlockOperation)body.Block).Operations.LastOrDefault(statement => statement is not ILocalFunctionOperation);
        if (Returns(body.Block).FirstOrDefault(exit => exit != last) is { } early)
            Reject(early.Syntax, Early);
        else if (last is IReturnOperation { ReturnedValue: { } returned })
            Split(returned);
        else
            throw new UnreadableException(null, "it returns no comparison");
        return found;
    }

    private static IEnumerable<IOperation> Returns(IOperation operation) =>
        operation is IReturnOperation ? [operation] : operation is IAnonymousFunctionOperation or ILocalFunctionOperation ? [] : operation.ChildOperations.SelectMany(Returns);

    private static SyntaxToken OperatorOf(SyntaxNode syntax) => syntax switch
    {
        BinaryExpressionSyntax binary => binary.OperatorToken,
        BinaryPatternSyntax binary => binary.OperatorToken,
        _ => syntax.GetFirstToken(),
    };

    private void Split(IOperation condition)
    {
        switch (condition)
        {
            case IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.And, OperatorMethod: null } both:
                Split(both.LeftOperand);
                Split(both.RightOperand);
                break;
            case IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalOr or BinaryOperatorKind.Or }:
                Reject(OperatorOf(condition.Syntax), Either);
                break;
            case IBinaryOperation { OperatorMethod: null } binary when binary.LeftOperand.Type.IsDouble() && binary.RightOperand.Type.IsDouble():
                Add(binary.Syntax, binary.OperatorKind, binary.LeftOperand, binary.RightOperand);
                break;
            case IIsPatternOperation test when test.Value.Type.IsDouble():
                Split(test, test.Pattern);
                break;
            default:
                Reject(condition.Syntax, Other);
                break;
        }
    }

    private void Split(IIsPatternOperation test, IPatternOperation pattern)
    {
        switch (pattern)
        {
            case IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.And } both:
                Split(test, both.LeftPattern);
                Split(test, both.RightPattern);
                break;
            case IBinaryPatternOperation:
                Reject(OperatorOf(pattern.Syntax), Either);
                break;
            case IRelationalPatternOperation relation:
                Add(pattern.Syntax, relation.OperatorKind, test.Value, relation.Value);
                break;
            case IConstantPatternOperation constant:
                Add(test.Syntax, BinaryOperatorKind.Equals, test.Value, constant.Value);
                break;
            default:
                Reject(pattern.Syntax, Other);
                break;
        }
    }

    private void Add(SyntaxNode syntax, BinaryOperatorKind kind, IOperation left, IOperation right)
    {
        if (kind is BinaryOperatorKind.LessThan or BinaryOperatorKind.GreaterThan)
        {
            Reject(OperatorOf(syntax), $"is strict, but the best point mostly lies on the boundary; write {OperatorOf(syntax)}=, with a margin if you need one");
        }
        else if (kind is BinaryOperatorKind.NotEquals)
        {
            Reject(OperatorOf(syntax), Unequal);
        }
        else
        {
            var relation = kind switch { BinaryOperatorKind.LessThanOrEqual => Relation.AtMost, BinaryOperatorKind.GreaterThanOrEqual => Relation.AtLeast, _ => Relation.Equal };
            var earlier = found.SelectMany(other => new[] { other.Sides.Left, other.Sides.Right }).Distinct().Where(side => side != left && ChangesSomething(side));
            found.Add(new(syntax, relation, new(left, right, [.. earlier])));
        }
    }

    private bool ChangesSomething(IOperation side) => Effects.Of(side, sources) is var effects && (effects.Traits.HasFlag(Traits.WritesMemory) || effects.Assigned.Count > 0
        || side.DescendantsAndSelf().Any(inner => inner is IInvocationOperation { TargetMethod.MethodKind: MethodKind.LocalFunction or MethodKind.DelegateInvoke }));

    private void Reject(SyntaxNode place, string reason) => findings.Add(Rules.NotComparison, place.GetLocation(), Excerpt.Of(place), reason);

    private void Reject(SyntaxToken place, string reason) => findings.Add(Rules.NotComparison, place.GetLocation(), place.Text, reason);
}
