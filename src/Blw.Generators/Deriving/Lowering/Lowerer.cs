using Blw.Generators.Deriving.Ir;
using Blw.Generators.Deriving.Lowering.Source;
using Blw.Generators.Deriving.Lowering.Text;
using Microsoft.CodeAnalysis;

namespace Blw.Generators.Deriving.Lowering;

/// <summary>One run of the lowering: where it stands, what it has written, and the parts that call on one another.</summary>
internal sealed class Lowerer
{
    /// <summary>Helpers that each call the next several times grow exponentially, and this stops them early.</summary>
    private const int MostStatements = 5000;

    private int statementCount;

    public Lowerer(INamedTypeSymbol host, Sources sources, Activity activity, Surroundings names, Frame frame)
    {
        (Host, Sources, Activity, Names, Frame) = (host, sources, activity, names, frame);
        (Statements, Loops, Branches, Values, Numbers, Vectors, Allocations) = (new(this), new(this), new(this), new(this), new(this), new(this), new(this));
        (Locals, Fields, Assignments, Inliner, Library, Queries) = (new(this), new(this), new(this), new(this), new(this), new(this));
        (Dependence, Quoter, Members) = (new(this), new(this), new(this));
    }

    /// <summary>The type that the derived method will be a member of.</summary>
    public INamedTypeSymbol Host { get; }

    public Sources Sources { get; }

    public Activity Activity { get; }

    public Surroundings Names { get; }

    public Frame Frame { get; set; }

    public List<Statement> Output { get; private set; } = [];

    public int LoopDepth { get; set; }

    /// <summary>How many of the conditions around this place depend on x.</summary>
    public int ActiveDepth { get; set; }

    public StatementLowerer Statements { get; }

    public LoopLowerer Loops { get; }

    public BranchLowerer Branches { get; }

    public ValueLowerer Values { get; }

    public NumberLowerer Numbers { get; }

    public VectorLowerer Vectors { get; }

    public AllocationLowerer Allocations { get; }

    public Locals Locals { get; }

    public Fields Fields { get; }

    public AssignmentLowerer Assignments { get; }

    public Inliner Inliner { get; }

    public LibraryLowerer Library { get; }

    public QueryLowerer Queries { get; }

    public Dependence Dependence { get; }

    public Quoter Quoter { get; }

    public MemberNamer Members { get; }

    public void Emit(Statement statement)
    {
        Count();
        Output.Add(statement);
    }

    /// <summary>Counts a piece of work against the limit.</summary>
    public void Count()
    {
        if (++statementCount <= MostStatements)
            return;
        var outermost = Frame.AndCallers.Reverse().Take(2).Last();
        throw new UnreadableException(outermost.Body.Block.Syntax, $"with its helpers inlined the method has more than {MostStatements:N0} statements; give a helper a [SubgradientOf] method, or use a loop");
    }

    /// <summary>Runs some lowering, and returns what it wrote instead of writing it.</summary>
    public List<Statement> Capture(Action lower)
    {
        var (outer, inner) = (Output, Output = []);
        lower();
        Output = outer;
        return inner;
    }

    /// <summary>Writes statements that an exit with the given flag leaves.</summary>
    public void Region(string name, Action<Variable> lower)
    {
        var flag = Names.Other(name, "bool");
        var body = Capture(() => lower(flag));
        Output.Add(new Region(flag, body));
    }
}
