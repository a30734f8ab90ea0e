using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Convexity.Rules;

/// <summary>Knows the terms of a double sum of x_i S_ij x_j. Whether S is definite is left to the solver's own test.</summary>
internal sealed class QuadraticForms
{
    private readonly ILookup<Variable, Variable> inputs;
    private readonly HashSet<Variable> counters;

    public QuadraticForms(Routine routine)
    {
        inputs = routine.All.Where(statement => statement is Assign or Loop).SelectMany(statement => statement.OwnWrites.SelectMany(written => statement.Expressions.SelectMany(value => value.Reads).Select(read => (written, read))))
            .ToLookup(pair => pair.written, pair => pair.read);
        counters = [.. routine.All.OfType<Loop>().SelectMany(loop => loop.Items)];
    }

    /// <summary>Whether any form was taken on trust.</summary>
    public bool AreTrusted { get; private set; }

    public Shape Of(Claim claim)
    {
        AreTrusted = true;
        return new(Curve.Unknown(claim), claim, Claim.No) { Power = new(2, claim) };
    }

    /// <summary>Returns null unless a product of two linear factors and some data is such a term.</summary>
    public Shape? Match(Expr product, (Expr Value, Shape Shape) first, (Expr Value, Shape Shape) second, IEnumerable<Expr> data, IReadOnlyCollection<Variable> running)
    {
        if (!first.Shape.Curve.IsAffine || !second.Shape.Curve.IsAffine)
            return null;

        List<Variable> CountersOf(IEnumerable<Expr> values) => [.. Behind(values).Where(counters.Contains).Intersect(running)];
        var (mine, theirs, shared) = (CountersOf([first.Value]), CountersOf([second.Value]), CountersOf(data));
        List<Variable> summed = first.Shape.IsSum != second.Shape.IsSum ? [.. mine.Intersect(theirs)]
            : mine.Except(theirs).Intersect(shared).ToList() is [_, ..] rows && theirs.Except(mine).Intersect(shared).ToList() is [_, ..] columns ? [.. rows, .. columns] : [];
        var fault = new Fault(product.Source, "is a term of a quadratic form, but is used before the whole form is added up");
        return summed.Count == 0 ? null : Of(new([.. summed.Select(counter => new OpenSum(counter, fault))]));
    }

    private HashSet<Variable> Behind(IEnumerable<Expr> values)
    {
        HashSet<Variable> found = [];
        Stack<Variable> pending = new(values.SelectMany(value => value.Reads));
        while (pending.Count > 0)
        {
            if (pending.Pop() is var next && found.Add(next) && !(counters.Contains(next) && next.Type == "int"))
                inputs[next].ToList().ForEach(pending.Push);
        }

        return found;
    }
}
