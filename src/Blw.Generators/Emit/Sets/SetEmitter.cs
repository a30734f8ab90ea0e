using Blw.Generators.Emit.Text;
using Blw.Generators.Model;
using static Blw.Generators.Emit.Text.Names;

namespace Blw.Generators.Emit.Sets;

/// <summary>Emits the struct <c>SolverSet</c>: a projection, the face at a projected point, and the minimum of a linear function.</summary>
internal abstract class SetEmitter(SourceWriter writer, ProblemModel problem) : Emitter(writer, problem)
{
    /// <summary>The member of the runtime's <c>SetKind</c>.</summary>
    public virtual string Kind => "General";

    /// <summary>A statement that may change the new subgradient without changing its cut on the set.</summary>
    public virtual string? SlopeAdjustment => null;

    public bool TakesMemory => Parameters.Any(parameter => parameter.IsVector);

    /// <summary>Whether the set has a <c>Read</c> method, to be called at the start of each solve.</summary>
    public virtual bool HasParameters => Parameters.Any(parameter => parameter.Member is not null);

    /// <summary>The set's formula.</summary>
    protected abstract string Summary { get; }

    protected virtual SetParameter[] Parameters => [];

    public static SetEmitter For(SourceWriter writer, ProblemModel problem) => problem.Settings.Set switch
    {
        Set.NonNegative => new NonNegativeEmitter(writer, problem),
        Set.Box => new BoxEmitter(writer, problem),
        Set.Simplex when problem.IsCappedSimplex => new CappedSimplexEmitter(writer, problem),
        Set.Simplex => new SimplexEmitter(writer, problem),
        Set.Ball => new BallEmitter(writer, problem),
        Set.L1Ball => new L1BallEmitter(writer, problem),
        Set.Custom => new CustomSetEmitter(writer, problem),
        _ => new UnconstrainedEmitter(writer, problem),
    };

    public void Emit()
    {
        using (Writer.Member($"/// <summary>{Summary}</summary>\nprivate struct SolverSet : global::Blw.IFeasibleSet"))
        {
            WriteFields();
            if (HasParameters)
            {
                using (Writer.Member($"internal void Read({(Problem.Type.IsStatic ? "" : Problem.Type.FullName + " problem")})"))
                    WriteRead();
            }

            var attribute = Kind == "Whole" ? "" : Optimized + "\n";
            using (Writer.Member($"{attribute}public void Project({Span} point)"))
                WriteProject();
            using (Writer.Member($"{attribute}public bool TryGetFace({ReadOnlySpan} point, {ReadOnlySpan} projected, {Span} weights, {Span} normal)"))
                WriteFace();
            using (Writer.Member($"public bool TryMinimizeLinear({ReadOnlySpan} slope, {Span} point)"))
                WriteMinimum();
            WriteHelpers();
        }
    }

    protected virtual void WriteFields()
    {
        foreach (var parameter in Parameters.Where(parameter => parameter.IsField))
            Writer.Write(parameter.IsVector ? $"internal readonly {Block} {parameter.Name};" : $"internal double {parameter.Name};");
        if (!TakesMemory)
            return;
        using (Writer.Member($"internal SolverSet(ref {Runtime}Arena arena, int dimension)"))
        {
            foreach (var parameter in Parameters.Where(parameter => parameter.IsVector))
                Writer.Write($"{parameter.Name} = arena.Take(dimension);");
        }
    }

    protected virtual void WriteRead()
    {
        foreach (var parameter in Parameters)
            parameter.WriteRead(Writer);
    }

    /// <summary>Copies the fields into locals, which a pass can keep in registers.</summary>
    protected void WriteLocals(params SetParameter[] parameters) => WriteLocalsOf("this", parameters);

    protected void WriteLocalsOf(string owner, SetParameter[] parameters)
    {
        foreach (var parameter in parameters.Where(parameter => parameter.IsField))
            Writer.Write($"var {parameter.Name} = {owner}.{parameter.Name};");
    }

    protected abstract void WriteProject();

    protected abstract void WriteFace();

    protected abstract void WriteMinimum();

    protected virtual void WriteHelpers()
    {
    }
}
