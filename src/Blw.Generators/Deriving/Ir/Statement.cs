using Microsoft.CodeAnalysis;

namespace Blw.Generators.Deriving.Ir;

/// <summary>A step of a derived method. Statements never change, and are told apart by identity.</summary>
internal abstract class Statement
{
    private HashSet<Variable>? writes;
    private HashSet<Variable>? reads;
    private List<Statement>? all;
    private Variable[]? ownWrites;
    private bool? writesMemory;

    public SyntaxNode? Source { get; init; }

    public virtual IEnumerable<IReadOnlyList<Statement>> Blocks => [];

    /// <summary>The expressions of this statement itself.</summary>
    public virtual IEnumerable<Expr> Expressions => [];

    public IEnumerable<Statement> Children => Blocks.SelectMany(block => block);

    /// <summary>This and all within it, in order.</summary>
    public IReadOnlyList<Statement> All => all ??= [this, .. Children.SelectMany(child => child.All)];

    /// <summary>What it assigns or declares, at any depth.</summary>
    public HashSet<Variable> Writes => writes ??= [.. OwnWrites, .. Children.SelectMany(child => child.Writes)];

    public HashSet<Variable> Reads => reads ??= [.. Expressions.SelectMany(value => value.Reads), .. Children.SelectMany(child => child.Reads)];

    public bool WritesMemory => writesMemory ??= Expressions.Any(value => value.Traits.HasFlag(Traits.WritesMemory)) || Children.Any(child => child.WritesMemory);

    public IReadOnlyList<Variable> OwnWrites => ownWrites ??= [.. Targets, .. Expressions.SelectMany(value => value.Nodes).OfType<Data>().SelectMany(data => data.Writes)];

    protected virtual IEnumerable<Variable> Targets => [];

    /// <summary>The same statement around other blocks.</summary>
    public virtual Statement MapBlocks(Func<IReadOnlyList<Statement>, IReadOnlyList<Statement>> change) => this;
}
