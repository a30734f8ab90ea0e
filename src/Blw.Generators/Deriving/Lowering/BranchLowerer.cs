using Blw.Generators.Deriving.Ir;
using Blw.Generators.Deriving.Lowering.Source;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Blw.Generators.Deriving.Lowering;

/// <summary>Lowers conditions, and <c>if</c>, <c>?:</c> and <c>switch</c>, all of which become branches.</summary>
internal sealed class BranchLowerer(Lowerer lowerer)
{
    public Expr Condition(IOperation operation)
    {
        if (!lowerer.Dependence.NeedsLowering(operation))
            return lowerer.Quoter.Quote(operation).At(operation.Syntax);
        return (operation switch
        {
            IBinaryOperation binary when binary.LeftOperand.Type.IsDouble() && Relation(binary.OperatorKind) is { } sign && lowerer.Values.InOrder([binary.LeftOperand, binary.RightOperand]) is var sides =>
                new Comparison(sign, sides[0].Whole, sides[1].Whole),
            IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr, OperatorMethod: null } joined => Join(joined),
            IUnaryOperation { OperatorKind: UnaryOperatorKind.Not, OperatorMethod: null } not => Logic.Not(lowerer.Values.Lower(not.Operand).Whole),
            IIsPatternOperation test when test.Value.Type.IsDouble() => Matches(lowerer.Numbers.Lower(test.Value), test.Pattern),
            IInvocationOperation { TargetMethod: { Name: "IsFinite" or "IsNaN" or "IsInfinity" or "IsPositiveInfinity" or "IsNegativeInfinity" } test, Arguments: [var only] }
                when test.IsMath() && lowerer.Numbers.Lower(only.Value) is var number =>
                new Data($"double.{test.Name}({number})", number.Reads, number.Traits) { TestsFinite = test.Name == "IsFinite" },
            _ => lowerer.Values.Common(operation)?.Whole ?? lowerer.Quoter.Quote(operation),
        }).At(operation.Syntax);
    }

    /// <summary>Tests data apart from x, so that only the comparisons of x are left to explain.</summary>
    public void Branch(IOperation condition, Action then, Action otherwise)
    {
        if (condition is IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr, OperatorMethod: null } joined
            && (lowerer.Dependence.Touches(joined.LeftOperand), lowerer.Dependence.Touches(joined.RightOperand)) is var (left, right) && left != right)
        {
            var isSwapped = left && Effects.Of(joined, lowerer.Sources).Traits is Traits.None or Traits.ReadsMemory;
            var (first, second) = isSwapped ? (joined.RightOperand, joined.LeftOperand) : (joined.LeftOperand, joined.RightOperand);
            if (joined.OperatorKind == BinaryOperatorKind.ConditionalAnd)
                Branch(first, () => Branch(second, then, otherwise), otherwise);
            else
                Branch(first, then, () => Branch(second, then, otherwise));
            return;
        }

        Branch(Condition(condition), then, otherwise);
    }

    public void Branch(Expr condition, Action then, Action otherwise)
    {
        lowerer.ActiveDepth += condition.IsActive ? 1 : 0;
        var (first, second) = (lowerer.Capture(then), lowerer.Capture(otherwise));
        lowerer.ActiveDepth -= condition.IsActive ? 1 : 0;

        // An arm that leaves the whole method needs no reverse, and only limits the domain of the other.
        if (first is [Guard { Condition.Text: "true" }] || second is [Guard { Condition.Text: "true" }])
        {
            var (leaves, exit, rest) = first is [Guard { Condition.Text: "true" } guard] ? (condition, guard, second) : (Logic.Not(condition), (Guard)second[0], first);
            lowerer.Emit(new Guard(leaves, exit.Value, exit.Code) { Source = condition.Source });
            lowerer.Output.AddRange(rest);
            return;
        }

        lowerer.Emit(new Branch(condition, first, second) { Source = condition.Source });
    }

    /// <summary>Lowers <c>?:</c> or a switch expression into a variable.</summary>
    public Value Choose(IOperation choice, string name, ITypeSymbol? type = null)
    {
        type ??= choice.Type!;
        if (type.HoldsDoubles() && lowerer.Dependence.Touches(choice))
            throw new UnreadableException(choice.Syntax, "it picks one of several vectors that depend on x; put the code that uses it in each arm");
        var result = lowerer.Locals.Declare(choice, name, type, null, isKept: false);
        Arms(choice, arm => lowerer.Assignments.Write(result, type.IsDouble() && !arm.Type.IsDouble() ? new Scalar(lowerer.Numbers.Widen(arm)) : lowerer.Values.Whole(arm), type, arm));
        if (result.Whole is Read read)
            lowerer.Locals.Settle(read.Variable);
        return result;
    }

    /// <summary>Branches to the arms of <c>?:</c> or of a switch expression.</summary>
    public void Arms(IOperation choice, Action<IOperation> use)
    {
        void Lower(IOperation arm)
        {
            if (arm.Unconverted() is IThrowOperation thrown)
                lowerer.Statements.Lower(thrown);
            else
                use(arm);
        }

        if (choice is IConditionalOperation conditional)
        {
            Branch(conditional.Condition, () => Lower(conditional.WhenTrue), () => Lower(conditional.WhenFalse!));
            return;
        }

        var selection = (ISwitchExpressionOperation)choice;
        var subject = Subject(selection.Value);
        var unmatched = new Guard(new Data("true", []), null, new("throw new global::System.Runtime.CompilerServices.SwitchExpressionException();", []));
        Chain([.. selection.Arms.Select(arm => new Case(() => arm.Pattern is IDiscardPatternOperation && arm.Guard is null ? null : Test(subject, arm.Pattern, arm.Guard), () => Lower(arm.Value)))], () => lowerer.Emit(unmatched));
    }

    public void Switch(ISwitchOperation selection)
    {
        var subject = Subject(selection.Value);
        lowerer.Region("switched", flag =>
        {
            lowerer.Frame.Labels[selection.ExitLabel] = flag;
            var fallback = selection.Cases.FirstOrDefault(section => section.Clauses.Any(clause => clause.CaseKind == CaseKind.Default));
            Chain(
                [.. selection.Cases.Where(section => section != fallback).Select(section => new Case(
                    () => section.Clauses.Select(clause => clause is IPatternCaseClauseOperation pattern ? Test(subject, pattern.Pattern, pattern.Guard) : Is(subject, ((ISingleValueCaseClauseOperation)clause).Value))
                        .Aggregate((a, b) => new Logic("||", a, b)),
                    () => lowerer.Statements.Lower(section.Body)))],
                () => lowerer.Statements.Lower(fallback?.Body ?? []));
        });
    }

    private static string? Relation(BinaryOperatorKind kind) => kind switch
    {
        BinaryOperatorKind.LessThan => "<",
        BinaryOperatorKind.LessThanOrEqual => "<=",
        BinaryOperatorKind.GreaterThan => ">",
        BinaryOperatorKind.GreaterThanOrEqual => ">=",
        BinaryOperatorKind.Equals => "==",
        BinaryOperatorKind.NotEquals => "!=",
        _ => null,
    };

    private Expr Subject(IOperation value) => lowerer.Values.Whole(value) is var lowered && lowered is TupleValue
        ? throw new UnreadableException(value.Syntax, "a switch on a tuple that depends on x cannot be read; write the comparisons with if")
        : lowerer.Locals.Declare(value, "subject", value.Type!, lowered, isKept: true).Whole;

    private void Chain(IReadOnlyList<Case> cases, Action otherwise)
    {
        if (cases.Count == 0)
            otherwise();
        else if (cases[0].Test() is { } test)
            Branch(test, cases[0].Body, () => Chain([.. cases.Skip(1)], otherwise));
        else
            cases[0].Body();
    }

    private Expr Test(Expr subject, IPatternOperation pattern, IOperation? guard)
    {
        var test = (subject.IsActive ? Matches(subject, pattern) : Is(subject, pattern)).At(pattern.Syntax);
        Expr? more = null;
        if (guard is not null && lowerer.Capture(() => more = Condition(guard)).Count > 0)
            throw new UnreadableException(guard.Syntax, "this 'when' is too involved; compute what it compares before the switch");
        return more is null ? test : pattern is IDiscardPatternOperation ? more : new Logic("&&", test, more).At(guard!.Syntax);
    }

    private Expr Is(Expr subject, IOperation pattern)
    {
        if (subject.IsActive)
            return new Comparison("==", subject, lowerer.Numbers.Lower(pattern)).At(pattern.Syntax);
        var text = pattern is IDiscardPatternOperation ? new Data("var _", []) : lowerer.Quoter.Quote(pattern);
        return new Data($"{subject} is {text}", [.. subject.Reads, .. text.Reads], text.Traits, isPrimary: false) { Writes = text.Writes };
    }

    private Expr Matches(Expr subject, IPatternOperation pattern) => pattern switch
    {
        IRelationalPatternOperation relation => new Comparison(Relation(relation.OperatorKind)!, subject, lowerer.Numbers.Lower(relation.Value)),
        IConstantPatternOperation { Value.ConstantValue.Value: not double.NaN } constant => new Comparison("==", subject, lowerer.Numbers.Lower(constant.Value)),
        IBinaryPatternOperation both => new Logic(both.OperatorKind == BinaryOperatorKind.And ? "&&" : "||", Matches(subject, both.LeftPattern), Matches(subject, both.RightPattern)),
        INegatedPatternOperation not => Logic.Not(Matches(subject, not.Pattern)),
        IDiscardPatternOperation => new Data("true", []),
        IDeclarationPatternOperation { DeclaredSymbol: ILocalSymbol local, Syntax: VarPatternSyntax or DeclarationPatternSyntax } => Bind(local, subject),
        _ => throw new UnreadableException(pattern.Syntax, "this pattern on a number that depends on x cannot be read; write a comparison"),
    };

    private Data Bind(ILocalSymbol local, Expr subject)
    {
        lowerer.Locals.Declare(local, new Scalar(subject));
        return new("true", []);
    }

    private Expr Join(IBinaryOperation joined)
    {
        var isAnd = joined.OperatorKind == BinaryOperatorKind.ConditionalAnd;
        var left = lowerer.Values.Lower(joined.LeftOperand).Whole;
        Expr right = null!;
        var steps = lowerer.Capture(() => right = Condition(joined.RightOperand));
        if (steps.Count == 0 && (right.Traits & (Traits.WritesMemory | Traits.Unrepeatable)) == 0)
            return new Logic(isAnd ? "&&" : "||", left, right);

        var holds = new Variable(lowerer.Names.Name("holds"), left.IsActive || right.IsActive ? VariableKind.Flag : VariableKind.Other, left.IsActive || right.IsActive) { Type = "bool" };
        lowerer.Emit(new Assign(holds, left, declares: true));
        lowerer.Emit(new Branch(isAnd ? new Read(holds) : Logic.Not(new Read(holds)), [.. steps, new Assign(holds, right, declares: false)], []) { Source = joined.Syntax });
        return new Read(holds);
    }

    /// <summary>An arm of a switch. Its test is null if it always holds.</summary>
    private sealed record Case(Func<Expr?> Test, Action Body);
}
