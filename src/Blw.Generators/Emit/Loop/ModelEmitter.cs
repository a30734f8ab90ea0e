using Blw.Generators.Emit.Sets;
using Blw.Generators.Emit.Text;
using Blw.Generators.Model;

namespace Blw.Generators.Emit.Loop;

/// <summary>Emits the model of f that a trial projects on: the aggregate with one cut, or the runtime's bundle.</summary>
internal abstract class ModelEmitter(SourceWriter writer, ProblemModel problem) : Emitter(writer, problem)
{
    /// <summary>The loop's second vector, which is free between trials.</summary>
    public string Spare => Settings.Method == Method.Basic ? "scratch" : "average";

    public abstract IEnumerable<(string Declaration, string Initializer)> Fields { get; }

    /// <summary>The statement that draws bounds from the aggregate.</summary>
    public abstract string Assess { get; }

    /// <summary>The statements that drop what a solve does not keep of the one before it.</summary>
    public abstract string Renew { get; }

    /// <summary>The statements that carry the loop to or from a checkpoint.</summary>
    public abstract string Carry { get; }

    /// <summary>The blocks that the latest projection is read from, and the expression for its entry.</summary>
    public abstract (string[] Blocks, string Entry) Projection { get; }

    /// <summary>Whether that expression is 0 on the padding.</summary>
    public virtual bool KeepsZero => true;

    /// <summary>What the model adds to the pass over a new subgradient, whose entry is named <c>entry</c>.</summary>
    public virtual (string[] Blocks, string Sums) SlopeProducts => ([], "");

    public static ModelEmitter For(SourceWriter writer, ProblemModel problem, SetEmitter set) => set switch
    {
        _ when !problem.HasOneCut => new BundleEmitter(writer, problem),
        UnconstrainedEmitter => new FreeCutEmitter(writer, problem),
        BoxEmitter box => new ClampedCutEmitter(writer, problem, box),
        _ => new ProjectedCutEmitter(writer, problem, set),
    };

    /// <summary>The expression that projects, and is false once the dual value reaches the one given.</summary>
    public abstract string Project(string certifying);

    /// <summary>The statements that hold the model relative to a center that has moved.</summary>
    public abstract string Follow(string step);

    public abstract void WriteTrialStart();

    public abstract void WriteAddCut();

    public virtual void WriteProjectionLocals()
    {
    }

    public virtual void WriteMethods()
    {
    }
}
