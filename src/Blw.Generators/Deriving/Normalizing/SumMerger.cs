using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Normalizing;

/// <summary>Joins successive additions to one variable, so that a loss which is added in parts can be recognized whole.</summary>
internal static class SumMerger
{
    /// <summary>No idiom has more parts, and a longer line would be hard to read.</summary>
    private const int MostTerms = 6;

    public static IReadOnlyList<Statement> Run(IReadOnlyList<Statement> block)
    {
        List<Statement> merged = [];
        foreach (var statement in block.Select(statement => statement.MapBlocks(Run)))
        {
            var earlier = statement is Assign { Target.IsActive: true, Value: Arithmetic { Operator: '+' or '-', Left: Read read } sum } assign && read.Variable == assign.Target && !sum.Right.Reads.Contains(assign.Target)
                ? merged.FindLastIndex(other => other is not Assign { Declares: true } || other.Reads.Contains(assign.Target) || other.Writes.Count > 1 || other.Writes.Contains(assign.Target) || other.WritesMemory)
                : -1;
            if (earlier < 0 || merged[earlier] is not Assign { Value: not (Reduction or Data) } first || statement is not Assign { Value: Arithmetic added } second || first.Target != second.Target || first.Value.Terms().Count() >= MostTerms)
            {
                merged.Add(statement);
                continue;
            }

            merged.RemoveAt(earlier);
            merged.Add(new Assign(first.Target, new Arithmetic(added.Operator, first.Value, added.Right).At(added.Source), first.Declares) { Source = second.Source });
        }

        return merged;
    }
}
