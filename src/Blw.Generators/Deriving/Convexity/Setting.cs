using Blw.Generators.Deriving.Convexity.Idioms;
using Blw.Generators.Deriving.Convexity.Rules;
using Blw.Generators.Deriving.Ir;
using Microsoft.CodeAnalysis;

namespace Blw.Generators.Deriving.Convexity;

/// <summary>What a proof knows of its whole routine, and what it has found so far.</summary>
internal sealed class Setting(Routine routine, Domain domain)
{
    private readonly HashSet<Variable> reassigned = [.. routine.All.Where(statement => statement is not Assign { Declares: true }).SelectMany(statement => statement.OwnWrites)];

    public Variable X { get; } = routine.X;

    public Domain Domain { get; } = domain;

    public QuadraticForms QuadraticForms { get; } = new(routine);

    /// <summary>The variables that may shift a log-sum-exp: those that are subtracted in a routine with an exponential.</summary>
    public HashSet<Variable> Shifts { get; } = FindShifts([.. routine.All.SelectMany(statement => statement is Fill fill ? [fill.Mapper.Formula(fill.Operands)] : statement.Expressions).SelectMany(value => value.Nodes)]);

    /// <summary>The loops around the present place, innermost last.</summary>
    public List<Loop> Loops { get; } = [];

    /// <summary>The innermost condition on x around the present place.</summary>
    public SyntaxNode? Steering { get; set; }

    /// <summary>What to blame where nothing nearer is known.</summary>
    public SyntaxNode? Anywhere { get; } = routine.All.Select(statement => statement.Source).FirstOrDefault(source => source is not null);

    /// <summary>The lengths that scratch was allocated with.</summary>
    public Dictionary<string, string> Lengths { get; } = [];

    /// <summary>What each idiom is to be differentiated as.</summary>
    public Dictionary<Expr, Expr> Meanings { get; } = [];

    /// <summary>The tests without which an idiom is not what it was taken for.</summary>
    public Dictionary<Expr, Claim> Assumptions { get; } = [];

    /// <summary>The candidates for each expression, which are the same in every round of a loop.</summary>
    public Dictionary<Expr, (List<Paraphrase> Found, bool IsComplete)> Paraphrases { get; } = [];

    /// <summary>Whether anything that an expression reads is assigned after its declaration.</summary>
    public bool Changes(Expr value) => value.Reads.Any(reassigned.Contains);

    /// <summary>The stretch that a vector is as a whole.</summary>
    public Stretch Whole(Vector vector, Data? length = null) => Stretch(vector.Handle.Text, Data.Zero, length ?? vector.Length);

    public Stretch Stretch(string vector, Data low, Data end) => new(vector, low, Lengths.TryGetValue(end.Text, out var allocated) ? Data.From(allocated, false, end) : end);

    /// <summary>The stretch that an element runs over, if its index is a loop's counter.</summary>
    public Stretch? StretchOf(Load load) => Loops.Find(loop => loop.Count?.Counter.Name == load.Place.Index)?.Count is { } count ? Stretch(load.Place.Vector, count.Low, count.End) : null;

    private static HashSet<Variable> FindShifts(List<Expr> nodes) => !nodes.Any(node => (node as Call)?.Atom == Atoms.Exp) ? []
        : [.. nodes.Where(node => node is Negation or Arithmetic { Operator: '-' }).SelectMany(node => node.Operands[^1].Nodes).OfType<Read>().Select(read => read.Variable)];
}
