using Blw.Generators.Deriving.Ir;
using Blw.Generators.Deriving.Lowering.Source;
using Microsoft.CodeAnalysis;

namespace Blw.Generators.Deriving.Lowering;

/// <summary>Declares the variables of the derived method.</summary>
internal sealed class Locals(Lowerer lowerer)
{
    private readonly HashSet<Variable> settled = [];
    private readonly Dictionary<Variable, int> activeDepths = [];

    /// <summary>Notes that a variable keeps its first value, so that another name can stand for it.</summary>
    public void Settle(Variable variable) => settled.Add(variable);

    /// <summary>Whether a variable was declared outside a condition on x that holds here.</summary>
    public bool IsSteered(Variable variable) => lowerer.ActiveDepth > (activeDepths.TryGetValue(variable, out var depth) ? depth : 0);

    public bool IsSettled(Expr value) => value.Traits == Traits.None && value.Reads.All(read => settled.Contains(read) || lowerer.Fields.IsData(read));

    /// <summary>Gives a parameter its argument, without a copy where none is needed.</summary>
    public void Pass(IParameterSymbol parameter, Value value)
    {
        var isKept = !Reassigns(parameter);
        var isShared = isKept && value switch
        {
            Scalar { Expr: Constant } => true,
            Scalar { Expr: Read read } => settled.Contains(read.Variable) && read.Variable.Type == lowerer.Members.TypeName(parameter.Type),
            _ => false,
        };
        lowerer.Frame.Bind(parameter, isShared ? value : Declare(parameter.OriginalDefinition, parameter.Name, parameter.Type, value, isKept));
    }

    public void Declare(ILocalSymbol local, Value? value, bool needsType = true)
    {
        var isKept = value is not null && !Reassigns(local);
        lowerer.Frame.Bind(local, local.Type is IArrayTypeSymbol && local.Type.IsVector() && (!isKept || value is VectorValue { IsMovable: true })
            ? lowerer.Allocations.Movable(lowerer.Frame.KeyOf(local), local.Name, value)
            : Declare(local, local.Name, local.Type, value, isKept, needsType));
    }

    /// <param name="place">What identifies the variable within the frame.</param>
    /// <param name="name">The name that it would like.</param>
    /// <param name="type">Its type.</param>
    /// <param name="value">Its first value, if it has one.</param>
    /// <param name="isKept">Whether it is never assigned again.</param>
    /// <param name="needsType">Whether the value's text may have another type.</param>
    public Value Declare(object place, string name, ITypeSymbol type, Value? value, bool isKept, bool needsType = true)
    {
        var key = lowerer.Frame.KeyOf(place);
        var isActive = value?.IsActive == true || lowerer.Activity.Has(key);
        if (type is INamedTypeSymbol { IsTupleType: true } tuple && isActive)
        {
            var items = value is null ? null : lowerer.Values.Split(value, tuple);
            return new TupleValue([.. tuple.TupleElements.Select((element, k) =>
                Declare((place, k), name.TrimStart('@') + char.ToUpperInvariant(element.Name[0]) + element.Name[1..], element.Type, items?[k], isKept))]);
        }

        if (value?.IsActive == true && !type.IsDouble() && !type.IsBool() && !type.HoldsDoubles())
            throw new UnreadableException(value.Whole.Source, $"it depends on x, and goes into a variable of the type {type.ToDisplayString()}; declare that as double");

        var typeName = lowerer.Members.TypeName(type);
        if (value is VectorValue vector && isKept && vector.Type == typeName && IsSettled(vector.Vector.Handle) && IsSettled(vector.Vector.Offset))
            return vector;

        var kind = type.IsDouble() ? VariableKind.Number : type.IsBool() && isActive ? VariableKind.Flag : VariableKind.Other;
        var variable = Add(new(lowerer.Names.Name(name), kind, isActive && kind != VariableKind.Other) { Type = value is null && type.IsRefLikeType ? "scoped " + typeName : typeName, NeedsType = kind != VariableKind.Number && (value is null || (needsType && kind == VariableKind.Other)) }, isKept);
        lowerer.Emit(new Assign(variable, value?.Whole ?? (type.IsDouble() ? 0 : new Data("default", [])), declares: true) { Source = value?.Whole.Source });
        if (value is not VectorValue { Vector: var source })
            return new Scalar(new Read(variable)) { Key = type.HoldsDoubles() ? null : key };

        var offset = source.Root is null || (isKept && IsSettled(source.Offset)) ? source.Offset : Data.Of(Temporary(variable.Name.TrimStart('@') + "Start", source.Offset, "int", isKept));
        return new VectorValue(new(source.Root, Data.Of(variable), offset)) { Key = value.Key, Type = typeName };
    }

    /// <summary>A variable for a name that quoted text declares.</summary>
    public Variable Adopt(ISymbol symbol)
    {
        var type = (symbol as ILocalSymbol)?.Type;
        var variable = Add(new(lowerer.Names.Name(symbol.Name), type.IsDouble() ? VariableKind.Number : VariableKind.Other, false) { Type = type is null ? null : lowerer.Members.TypeName(type) }, !Reassigns(symbol));
        lowerer.Frame.Bind(symbol, new Scalar(new Read(variable)));
        return variable;
    }

    /// <summary>Keeps a value. Without a type, it is a double.</summary>
    public Variable Temporary(string name, Expr value, string? type = "double", bool isKept = true, int? at = null)
    {
        var kind = type == "double" ? VariableKind.Number : value.IsActive ? VariableKind.Flag : VariableKind.Other;
        var variable = Add(new(lowerer.Names.Name(name), kind, value.IsActive) { Type = type }, isKept);
        lowerer.Output.Insert(at ?? lowerer.Output.Count, new Assign(variable, value, declares: true) { Source = value.Source });
        return variable;
    }

    public bool Reassigns(ISymbol symbol) => lowerer.Frame.Body.Reassigns(symbol, lowerer.Sources);

    private Variable Add(Variable variable, bool isKept)
    {
        if (isKept)
            settled.Add(variable);
        activeDepths[variable] = lowerer.ActiveDepth;
        return variable;
    }
}
