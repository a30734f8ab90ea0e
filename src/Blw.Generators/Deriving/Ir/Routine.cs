namespace Blw.Generators.Deriving.Ir;

/// <summary>A method with its helpers inlined, as a function of one vector.</summary>
/// <param name="Body">Its statements.</param>
/// <param name="X">The elements of the point.</param>
/// <param name="Result">The variable that holds its value at the end.</param>
/// <param name="Surroundings">What its text relies on.</param>
internal sealed record Routine(IReadOnlyList<Statement> Body, Variable X, Variable Result, Surroundings Surroundings)
{
    public IEnumerable<Statement> All => Body.SelectMany(statement => statement.All);
}

/// <summary>What the text of a routine needs around it, and the names that it has taken.</summary>
internal sealed class Surroundings(IEnumerable<string> reserved)
{
    private readonly HashSet<string> taken = [.. reserved];
    private readonly Dictionary<string, int> suffixes = [];

    /// <summary>The parameters, as declared.</summary>
    public List<string> Parameters { get; } = [];

    /// <summary>The classes whose extension methods it calls.</summary>
    public SortedSet<string> Imports { get; } = new(StringComparer.Ordinal);

    /// <summary>Local functions that reach the private members of other types.</summary>
    public List<string> Accessors { get; } = [];

    /// <summary>Pooled arrays that stand in for stack memory, with their element types.</summary>
    public List<(string Name, string Type)> Buffers { get; } = [];

    /// <summary>A name that nothing else in the routine has, and that hides no member.</summary>
    public string Name(string wanted)
    {
        var name = wanted;
        suffixes.TryGetValue(wanted, out var suffix);
        while (!taken.Add(name))
            name = $"{wanted}{(char.IsDigit(wanted[^1]) ? "_" : "")}{++suffix + 1}";
        suffixes[wanted] = suffix;
        return Microsoft.CodeAnalysis.CSharp.SyntaxFacts.GetKeywordKind(name) == default ? name : "@" + name;
    }

    public Variable Number(string wanted, bool isActive = true) => new(Name(wanted), VariableKind.Number, isActive) { Type = "double" };

    public Variable Other(string wanted, string? type) => new(Name(wanted), VariableKind.Other, false) { Type = type };
}
