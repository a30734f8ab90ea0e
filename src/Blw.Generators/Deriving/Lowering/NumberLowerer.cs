using Blw.Generators.Deriving.Ir;
using Blw.Generators.Deriving.Lowering.Source;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Blw.Generators.Deriving.Lowering;

/// <summary>Lowers expressions of the type double. Arithmetic on data is lowered too, so that proofs can do algebra with it.</summary>
internal sealed class NumberLowerer(Lowerer lowerer)
{
    public Expr Lower(IOperation operation) => lowerer.Values.Lower(operation).Whole;

    public Expr Whole(IOperation operation)
    {
        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        return operation switch
        {
            { ConstantValue.Value: double constant } => new Constant(constant).At(operation.Syntax),
            IBinaryOperation { OperatorMethod: null } binary when SignOf(binary.OperatorKind) is { } sign => Combine(sign, binary).At(operation.Syntax),
            IUnaryOperation { OperatorMethod: null, OperatorKind: UnaryOperatorKind.Minus } unary => new Negation(Lower(unary.Operand)).At(operation.Syntax),
            IUnaryOperation { OperatorMethod: null, OperatorKind: UnaryOperatorKind.Plus } unary => Whole(unary.Operand),
            IConversionOperation { Operand: var operand } when operand.Type.IsDouble() => Whole(operand),
            IConversionOperation { Operand: IConditionalOperation or ISwitchExpressionOperation } choice when lowerer.Dependence.Touches(choice) =>
                lowerer.Branches.Choose(choice.Operand, "chosen", choice.Type).Whole,
            IConversionOperation { Operand: IInvocationOperation { TargetMethod: { Name: "Sign" } sign, Arguments: [{ Value: var signed }] } } when sign.IsMath() && signed.Type.IsDouble() && lowerer.Dependence.Touches(signed) =>
                Sign(Lower(signed), operation.Syntax),
            IConversionOperation { Operand: var operand } when operand.Type.IsInteger() || operand.Type?.SpecialType == SpecialType.System_Single => Widen(operand),
            ILocalReferenceOperation or IParameterReferenceOperation when lowerer.Frame.Find(operation.Named()!) is { } bound =>
                (bound.Whole is Read read ? new Read(read.Variable) : bound.Whole).At(operation.Syntax),
            _ when !lowerer.Dependence.NeedsLowering(operation) && !lowerer.Assignments.IsLowered(operation) => Quote(operation),
            _ when lowerer.Vectors.Element(operation) is { } element => element.At(operation.Syntax),
            _ => (lowerer.Values.Common(operation, "chosen")?.Whole ?? Quote(operation)).At(operation.Syntax),
        };
    }

    /// <summary>An integer or a float as a double.</summary>
    public Expr Widen(IOperation operand) => operand.ConstantValue.Value is IConvertible constant
        ? constant.ToDouble(System.Globalization.CultureInfo.InvariantCulture)
        : lowerer.Values.Data(operand).AsDouble(IsCount(operand)).At(operand.Syntax);

    public static char? SignOf(BinaryOperatorKind kind) => kind switch
    {
        BinaryOperatorKind.Add => '+',
        BinaryOperatorKind.Subtract => '-',
        BinaryOperatorKind.Multiply => '*',
        BinaryOperatorKind.Divide => '/',
        _ => null,
    };

    /// <summary>The sign as a choice, so that it can be recognized as part of an absolute value.</summary>
    private static Expr Sign(Expr value, SyntaxNode source) =>
        new Choice(new Comparison(">", value, 0), 1, new Choice(new Comparison("<", value, 0), -1, 0).At(source)).At(source);

    /// <summary>Whether an integer is made of lengths, so that its sign needs no test.</summary>
    private bool IsCount(IOperation operation) => operation switch
    {
        { ConstantValue.Value: int constant } => constant >= 0,
        IPropertyReferenceOperation { Property: { Name: "Length" or "Count" } size } => !lowerer.Sources.IsInProject(size),
        IBinaryOperation { OperatorKind: BinaryOperatorKind.Add or BinaryOperatorKind.Multiply or BinaryOperatorKind.Divide } both => IsCount(both.LeftOperand) && IsCount(both.RightOperand),
        ILocalReferenceOperation { Local: { DeclaringSyntaxReferences: [var declaration] } local } when lowerer.Frame.Find(local)?.Whole is { } bound && lowerer.Locals.IsSettled(bound) =>
            operation.SemanticModel!.GetOperation(declaration.GetSyntax()) is IVariableDeclaratorOperation { Initializer.Value: var first, Parent.Parent.Parent: IBlockOperation } && IsCount(first),
        _ => operation.IsSize(),
    };

    private Expr Quote(IOperation operation) =>
        (lowerer.Quoter.Quote(operation) is var text && operation is IConversionOperation { IsImplicit: true } ? text.AsDouble(false) : text).At(operation.Syntax);

    private Arithmetic Combine(char sign, IBinaryOperation binary)
    {
        // A helper that is called twice for a square would be two unrelated values, unless it is inlined once.
        var (left, right) = (binary.LeftOperand, binary.RightOperand);
        var scaled = left as IBinaryOperation is { OperatorKind: BinaryOperatorKind.Multiply, OperatorMethod: null } product && IsRepeated(product.RightOperand, right) ? product : null;
        if (sign == '*' && (scaled is not null || IsRepeated(left, right)))
        {
            var factors = lowerer.Values.InOrder(scaled is null ? [right] : [scaled.LeftOperand, right]);
            return new('*', scaled is null ? factors[0].Whole : new Arithmetic('*', factors[0].Whole, factors[1].Whole).At(left.Syntax), factors[^1].Whole);
        }

        var operands = lowerer.Values.InOrder([left, right]);
        return new(sign, operands[0].Whole, operands[1].Whole);
    }

    private bool IsRepeated(IOperation first, IOperation second) => first.Kind == second.Kind && first.Syntax.IsEquivalentTo(second.Syntax, topLevel: false)
        && first.DescendantsAndSelf().OfType<IInvocationOperation>().Any()
        && !first.Descendants().Any(inner => inner is IInvocationOperation { TargetMethod.MethodKind: MethodKind.LocalFunction })
        && (Effects.Of(first, lowerer.Sources).Traits & (Traits.WritesMemory | Traits.Unrepeatable)) == 0
        && (first is not IInvocationOperation { TargetMethod: { MethodKind: MethodKind.LocalFunction } local } || lowerer.Sources.EffectsOf(local)!.Assigned.All(assigned => lowerer.Frame.Find(assigned) is null));
}
