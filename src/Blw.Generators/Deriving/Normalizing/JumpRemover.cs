using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Normalizing;

/// <summary>
/// Turns <c>return</c>, <c>continue</c> and <c>break</c> into branches, so that every later pass sees blocks that run to
/// their end. What follows a jump moves into the other arm where there is one, and under a flag otherwise.
/// </summary>
internal sealed class JumpRemover
{
    private readonly HashSet<Variable> needed = [];

    public static IReadOnlyList<Statement> Run(IReadOnlyList<Statement> body)
    {
        // The first run only learns which flags are ever tested.
        var remover = new JumpRemover();
        remover.Flatten(body);
        return remover.Flatten(body);
    }

    private static List<Variable> Escapes(Statement statement) => statement switch
    {
        Exit exit => [exit.Flag],
        Region region => [.. region.Body.SelectMany(Escapes).Distinct().Where(flag => flag != region.Flag)],
        _ => [.. statement.Children.SelectMany(Escapes).Distinct()],
    };

    private static bool AlwaysLeaves(IReadOnlyList<Statement> block) => block.Any(statement => statement is Exit or Guard { Condition.Text: "true" } || (statement is Branch branch && branch.Blocks.All(AlwaysLeaves)));

    private List<Statement> Flatten(IReadOnlyList<Statement> block)
    {
        List<Statement> flat = [];
        for (var i = 0; i < block.Count; i++)
        {
            var statement = block[i];
            if (statement is Exit exit)
                return needed.Contains(exit.Flag) ? [.. flat, new Assign(exit.Flag, new Data("true", []), declares: false)] : flat;

            var escapes = Escapes(statement);
            if (escapes.Count == 0 || i == block.Count - 1)
            {
                flat.AddRange(Inside(statement, escapes));
                continue;
            }

            var rest = block.Skip(i + 1).ToList();
            if (statement is Branch branch && branch.Blocks.Any(AlwaysLeaves))
                return [.. flat, branch.MapBlocks(arm => Flatten(AlwaysLeaves(arm) ? arm : [.. arm, .. rest]))];
            var hasLeft = AnyOf(escapes);
            return [.. flat, .. Inside(statement, escapes), new Branch(Logic.Not(hasLeft), Flatten(rest), []) { Source = statement.Source }];
        }

        return flat;
    }

    private List<Statement> Inside(Statement statement, List<Variable> escapes) => statement switch
    {
        Region region when needed.Contains(region.Flag) => [new Assign(region.Flag, new Data("false", []), declares: true), .. Flatten(region.Body)],
        Region region => Flatten(region.Body),
        Loop loop when escapes.Count > 0 => [loop.With(Flatten(loop.Body), AnyOf(escapes))],
        _ => [statement.MapBlocks(Flatten)],
    };

    private Data AnyOf(List<Variable> flags)
    {
        needed.UnionWith(flags);
        return new(string.Join(" || ", flags), flags, isPrimary: flags.Count == 1);
    }
}
