using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Splitting;

/// <summary>Knows the spellings of |x[i]|, and of a sum of those.</summary>
internal sealed class Magnitudes
{
    private readonly Influence influence;
    private readonly Variable x;

    /// <summary>The variables that name one element of x, which can be read again wherever they are used.</summary>
    private readonly Dictionary<Variable, Load> elements = [];

    public Magnitudes(Routine routine, Influence influence)
    {
        (this.influence, x) = (influence, routine.X);
        HashSet<Variable> changed = [.. routine.All.SelectMany(statement => statement.OwnWrites.Except(Declared(statement)))];
        var writesMemory = routine.Body.Any(statement => statement.WritesMemory);
        foreach (var statement in routine.All)
        {
            if (statement is Assign { Declares: true, Value: Load load } name && IsElement(load) && !changed.Overlaps([name.Target, .. load.Address])
                && !(writesMemory && load.Position.Traits.HasFlag(Traits.ReadsMemory)))
            {
                elements[name.Target] = load;
            }
        }
    }

    /// <summary>For a magnitude of x, the linear function with the same weights; otherwise null.</summary>
    public Expr? Linearize(Expr value) => value switch
    {
        Call call when call.Atom == Atoms.Abs => Unsigned(call.Operands[0]),
        Reduction { Operands: [Each { Vector: var vector } each] } sum when sum.Reducer == VectorAtoms.Reductions["SumOfMagnitudes"] && vector.Root == x
            && !influence.Reaches(vector.Handle) && !influence.Reaches(vector.Offset) => new Reduction(VectorAtoms.Reductions["Sum"], each),
        _ => null,
    };

    private static IEnumerable<Variable> Declared(Statement statement) => statement is Assign { Declares: true } assign ? [assign.Target] : (statement as Loop)?.Items ?? [];

    private bool IsElement(Load load) => load.Root == x && (load.Traits & (Traits.WritesMemory | Traits.Unrepeatable)) == 0 && !influence.Reaches(new Data("", [.. load.Address], load.Traits | load.Position.Traits));

    private Expr? Unsigned(Expr argument) => argument switch
    {
        Load load when IsElement(load) => load,
        Read read when elements.TryGetValue(read.Variable, out var load) => load,
        Arithmetic { Operator: '*' } product when !influence.Reaches(product.Left) && Unsigned(product.Right) is { } element => Atoms.Abs[product.Left] * element,
        Arithmetic { Operator: '*' } product when !influence.Reaches(product.Right) && Unsigned(product.Left) is { } element => Atoms.Abs[product.Right] * element,
        _ => null,
    };
}
