using Blw.Generators.Emit.Text;
using Blw.Generators.Model;
using static Blw.Generators.Emit.Text.Names;

namespace Blw.Generators.Emit;

/// <summary>The base of all emitters. It spells each method and call so that one emitter serves both kinds of oracle.</summary>
internal abstract class Emitter(SourceWriter writer, ProblemModel problem)
{
    protected SourceWriter Writer { get; } = writer;

    protected ProblemModel Problem { get; } = problem;

    protected PassWriter Pass { get; } = new(writer, problem);

    protected Settings Settings => Problem.Settings;

    /// <summary>The attribute of a pass. Unoptimized code calls a method for each lane operation, so a loop skips that tier.</summary>
    protected string Optimized => Problem.IsUnrolled ? Inlined : Inlined.Replace("Inlining", "Optimization");

    /// <summary>The suffix of a method that calls the oracle.</summary>
    protected string Async => Problem.IsAsync ? "Async" : "";

    protected string Vector => Problem.IsAsync ? "global::System.Memory<double>" : Span;

    protected string ReadOnlyVector => Problem.IsAsync ? "global::System.ReadOnlyMemory<double>" : ReadOnlySpan;

    /// <summary>What turns a <see cref="Vector"/> into a span.</summary>
    protected string AsSpan => Problem.IsAsync ? ".Span" : "";

    /// <summary>A synchronous oracle of a struct may count or cache in its fields, and the caller should see that.</summary>
    protected bool WritesBack => Problem.Type.IsMutableStruct && !Problem.IsAsync;

    /// <summary>A parameter that passes the user's instance, with a comma, or nothing for a static type.</summary>
    protected string ProblemParameter => Problem.Type.IsStatic ? "" : $"{(WritesBack ? "ref " : "")}{Problem.Type.FullName} problem, ";

    /// <summary>The argument for <see cref="ProblemParameter"/>.</summary>
    protected string ProblemArgument(string instance) =>
        Problem.Type.IsStatic ? "" : $"{(WritesBack ? "ref " : "")}{instance}, ";

    /// <summary>The return type of a method that calls the oracle.</summary>
    protected string Returns(string type, string task = "ValueTask") =>
        !Problem.IsAsync ? type : type == "void" ? $"async {Tasks}.{task}" : $"async {Tasks}.{task}<{type}>";

    /// <summary>A call of such a method.</summary>
    protected string Call(string method, string arguments) =>
        Problem.IsAsync ? $"await {method}Async({arguments}).ConfigureAwait(false)" : $"{method}({arguments})";
}
