using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Splitting;

/// <summary>Finds all in a routine that x may influence, through values or through which statements run.</summary>
internal sealed class Influence
{
    private readonly HashSet<Variable> variables = [];
    private bool reachesMemory;

    public Influence(Routine routine)
    {
        for (var before = (-1, false); before != (before = (variables.Count, reachesMemory));)
            Follow(routine.Body, isSteered: false);
    }

    public bool Reaches(Expr value) =>
        value.IsActive || value.Reads.Any(read => read.IsActive || variables.Contains(read)) || (reachesMemory && value.Traits.HasFlag(Traits.ReadsMemory));

    /// <summary>Whether it reaches a statement itself. For a branch or a loop, x then decides what runs.</summary>
    public bool Reaches(Statement statement) => statement is Store or Fill or Fresh or Assign { Target.IsActive: true } || statement.Expressions.Any(Reaches);

    private void Follow(IEnumerable<Statement> block, bool isSteered)
    {
        foreach (var statement in block)
        {
            var isReached = isSteered || Reaches(statement);
            if (isReached)
            {
                variables.UnionWith(statement.OwnWrites);
                reachesMemory |= statement.Expressions.Any(value => value.Traits.HasFlag(Traits.WritesMemory));
            }

            Follow(statement.Children, isReached);
        }
    }
}
