using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Reversing;

/// <summary>Which adjoints can be other than 0. A statement whose result has none needs no reverse.</summary>
internal static class Liveness
{
    /// <summary>The variables that an adjoint flows to from an expression.</summary>
    public static IEnumerable<Variable> Feeds(Expr value) => value switch
    {
        { IsActive: false } or Comparison or Logic or Call { Atom.Bend: Bend.Jumps } => [],
        Read read => read.Variable.Kind == VariableKind.Number ? [read.Variable] : [],
        Load load => [load.Root],
        Each each => [each.Vector.Root!],
        Idiom idiom => Feeds(idiom.Meaning),
        _ => value.Operands.SelectMany(Feeds),
    };

    /// <summary>The same for a statement itself, without those in it.</summary>
    public static IEnumerable<Variable> Feeds(Statement statement) => statement switch
    {
        Assign assign => Feeds(assign.Value),
        Store store => Feeds(store.Value),
        Fill fill => fill.Operands.SelectMany(Feeds),
        _ => [],
    };

    /// <summary>Moves a set back over a statement.</summary>
    public static void Pass(Statement statement, HashSet<Variable> live)
    {
        if (!statement.Writes.Overlaps(live))
            return;

        switch (statement)
        {
            case Assign or Fresh:
                live.ExceptWith(statement.Writes);
                break;
            case Branch branch:
                var otherwise = Before(branch.Otherwise, live);
                Pass(branch.Then, live);
                live.UnionWith(otherwise);
                break;
            case Loop loop:
                for (var count = -1; count != live.Count;)
                {
                    count = live.Count;
                    live.UnionWith(Before(loop.Body, live));
                }

                break;
        }

        live.UnionWith(Feeds(statement));
    }

    public static HashSet<Variable> Before(IReadOnlyList<Statement> block, IEnumerable<Variable> after)
    {
        HashSet<Variable> live = [.. after];
        Pass(block, live);
        return live;
    }

    private static void Pass(IReadOnlyList<Statement> block, HashSet<Variable> live)
    {
        for (var i = block.Count - 1; i >= 0; i--)
            Pass(block[i], live);
    }
}
