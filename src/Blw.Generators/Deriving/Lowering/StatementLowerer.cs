using Blw.Generators.Deriving.Ir;
using Blw.Generators.Deriving.Lowering.Source;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Blw.Generators.Deriving.Lowering;

/// <summary>Lowers statements.</summary>
internal sealed class StatementLowerer(Lowerer lowerer)
{
    private static readonly Data Always = new("true", []);

    /// <summary>What stands for the value that the outermost method returns, if that is a comparison.</summary>
    public Difference? Difference { get; set; }

    public void Lower(IEnumerable<IOperation> statements)
    {
        foreach (var statement in statements)
            Lower(statement);
    }

    public void Lower(IOperation? statement)
    {
        lowerer.Sources.CancellationToken.ThrowIfCancellationRequested();
        switch (statement)
        {
            case null or IEmptyOperation or ILocalFunctionOperation:
                break;
            case IBlockOperation block:
                Lower(block.Operations);
                break;
            case IVariableDeclarationGroupOperation group:
                foreach (var declarator in group.Declarations.SelectMany(declaration => declaration.Declarators))
                    Declare(declarator);
                break;
            case IExpressionStatementOperation { Operation: var expression }:
                Evaluate(expression);
                break;
            case IConditionalOperation branch:
                lowerer.Branches.Branch(branch.Condition, () => Lower(branch.WhenTrue), () => Lower(branch.WhenFalse));
                break;
            case ISwitchOperation selection:
                lowerer.Branches.Switch(selection);
                break;
            case ILoopOperation loop:
                lowerer.Loops.Lower(loop);
                break;
            case IBranchOperation { BranchKind: not BranchKind.GoTo } jump:
                lowerer.Emit(new Exit(lowerer.Frame.Labels[jump.Target]));
                break;
            case IReturnOperation { Kind: OperationKind.Return } exit:
                Return(exit.ReturnedValue);
                break;
            case IThrowOperation { Exception: { } exception }:
                Data? thrown = null;
                var steps = lowerer.Capture(() => thrown = lowerer.Quoter.Quote(exception.Unconverted()));
                lowerer.Output.AddRange(steps);
                lowerer.Emit(new Guard(Always, null, Data.From($"throw {thrown};", true, thrown!)));
                break;
            case ITryOperation { Catches: [], Finally: { } cleanup } attempt when IsLastAndOnlyReturnsBuffers(attempt, cleanup):
                var outer = lowerer.Frame.Return;
                lowerer.Region("finished", flag =>
                {
                    lowerer.Frame.Return = (outer.Result, flag);
                    Lower(attempt.Body);
                });
                lowerer.Frame.Return = outer;
                Lower(cleanup);
                break;
            default:
                if (lowerer.Dependence.NeedsLowering(statement) || statement is IUsingDeclarationOperation || statement.DescendantsAndSelf().Any(inner => inner is IReturnOperation or IBranchOperation))
                    throw new UnreadableException(statement.Syntax, "try, using, lock, goto and unsafe code cannot be derived; move it into a helper that does not take x");
                lowerer.Emit(new Plain(lowerer.Quoter.Quote(statement)) { Source = statement.Syntax });
                break;
        }
    }

    /// <summary>Lowers an expression whose value is not used.</summary>
    public void Evaluate(IOperation expression)
    {
        if (lowerer.Assignments.IsLowered(expression))
        {
            lowerer.Assignments.Lower(expression, isValueUsed: false);
            return;
        }

        var isLowered = expression is IInvocationOperation call && lowerer.Dependence.NeedsLowering(call) && (lowerer.Library.Lower(call, "value") ?? lowerer.Inliner.Call(call)) is not null;
        if (!isLowered)
            lowerer.Emit(new Plain(lowerer.Quoter.Quote(expression, ";")) { Source = expression.Syntax });
    }

    private static bool IsLastAndOnlyReturnsBuffers(ITryOperation attempt, IBlockOperation cleanup) =>
        attempt.Parent is IBlockOperation { Parent: IMethodBodyOperation } body && body.Operations.Last(statement => statement is not ILocalFunctionOperation) == attempt
        && cleanup.Descendants().OfType<IInvocationOperation>().All(call => call.TargetMethod.IsOf("System.Buffers", "ArrayPool"));

    private void Declare(IVariableDeclaratorOperation declarator)
    {
        var (local, initial) = (declarator.Symbol, declarator.GetVariableInitializer()?.Value);
        if (local.IsConst)
            return;
        if (local.RefKind == RefKind.Ref)
            throw new UnreadableException(declarator.Syntax, "a ref local hides what it changes; index the array or name the variable each time");
        if (initial?.Unconverted() is IDelegateCreationOperation { Target: IAnonymousFunctionOperation lambda } && !lowerer.Locals.Reassigns(local) && Inliner.IsOnlyCalled(local, lowerer.Frame.Body))
        {
            lowerer.Frame.Lambdas[local] = lambda;
            return;
        }

        if (local.Type.TypeKind == TypeKind.Delegate && initial is not null && Effects.Of(initial, lowerer.Sources).Assigned.Any(assigned => lowerer.Frame.Find(assigned) is not null))
            throw new UnreadableException(initial.Syntax, "it changes a local whenever it is called; make it a local function");
        var isTyped = initial is IConversionOperation or null || initial.Syntax is Microsoft.CodeAnalysis.CSharp.Syntax.ImplicitObjectCreationExpressionSyntax || local.Type.IsRefLikeType;
        lowerer.Locals.Declare(local, initial is null ? null : lowerer.Values.Whole(initial, local.Name), isTyped);
    }

    private void Return(IOperation? returned)
    {
        var (frame, (result, flag)) = (lowerer.Frame, lowerer.Frame.Return);
        var isOutermost = frame.Caller is null;
        if (isOutermost && returned?.ConstantValue.Value is double limit && (double.IsInfinity(limit) || double.IsNaN(limit)))
        {
            lowerer.Emit(new Guard(Always, new(limit), null));
            return;
        }

        if (isOutermost && Difference is var (left, right, earlier))
        {
            foreach (var side in earlier)
                lowerer.Values.Lower(side);
            var sides = lowerer.Values.InOrder([left, right]);
            lowerer.Assignments.Write(result!, new Scalar(new Arithmetic('-', sides[0].Whole, sides[1].Whole).At(left.Parent?.Syntax)), left.Type!, left);
        }
        else if (returned is not null)
        {
            lowerer.Assignments.Write(result!, lowerer.Values.Whole(returned), frame.Method.ReturnType, returned);
        }

        lowerer.Emit(new Exit(flag!));
    }
}
