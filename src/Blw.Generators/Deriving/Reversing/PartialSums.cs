using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Reversing;

/// <summary>
/// Gives each sum in a tight loop that carries state a variable of its own. The JIT keeps a number in memory for as long
/// as it lives if it lives across a call, such as the one that makes room on the tape, and that doubles the loop's time.
/// </summary>
internal sealed class PartialSums(Surroundings names)
{
    public IReadOnlyList<Statement> Run(IReadOnlyList<Statement> block) => [.. block.Select(statement => statement.MapBlocks(Run)).SelectMany(Split)];

    private static IReadOnlyList<Statement> Rename(IReadOnlyList<Statement> block, Variable sum, Variable part) =>
    [
        .. block.Select(statement => statement is Assign assign && assign.Target == sum
            ? new Assign(part, assign.Value.Replace(node => (node as Read)?.Variable == sum ? new Read(part) : null), declares: false) { Source = assign.Source }
            : statement.MapBlocks(inner => Rename(inner, sum, part))),
    ];

    /// <summary>Whether a variable only ever stands as the first term of what is assigned to it.</summary>
    private static bool IsOnlyAddedTo(Loop loop, Variable sum) => loop.All.Where(statement => statement.OwnWrites.Contains(sum) || statement.Expressions.Any(value => value.Reads.Contains(sum)))
        .All(statement => statement is Assign { Value: Arithmetic { Operator: '+' or '-', Left: Read read } added } assign && assign.Target == sum && read.Variable == sum && !added.Right.Reads.Contains(sum));

    private IEnumerable<Statement> Split(Statement statement)
    {
        if (statement is not Loop { Count: not null, Stop: null } loop || loop.All.Skip(1).Any(inner => inner is Loop or Fill || inner.Expressions.Any(value => value.Traits.HasFlag(Traits.Costly))))
            return [statement];

        var carried = loop.Writes.Where(written => written is { IsActive: true, Kind: VariableKind.Number, IsOutside: false })
            .Except(loop.All.OfType<Assign>().Where(assign => assign.Declares).Select(assign => assign.Target)).ToList();
        if (carried.All(variable => Accumulation.IsSum(loop, variable) || Accumulation.IsExtreme(loop, variable)))
            return [statement];

        var parts = carried.Where(variable => IsOnlyAddedTo(loop, variable)).Select(sum => (Sum: sum, Part: names.Number(Sweep.Stem(sum) + "Part"))).ToList();
        return
        [
            .. parts.Select(pair => new Assign(pair.Part, 0, declares: true)),
            loop.With(parts.Aggregate(loop.Body, (body, pair) => Rename(body, pair.Sum, pair.Part)), null),
            .. parts.Select(pair => new Assign(pair.Sum, new Read(pair.Sum) + new Read(pair.Part), declares: false)),
        ];
    }
}
