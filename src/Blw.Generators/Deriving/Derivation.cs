using Blw.Generators.Deriving.Convexity;
using Blw.Generators.Deriving.Ir;
using Blw.Generators.Deriving.Lowering;
using Blw.Generators.Deriving.Lowering.Source;
using Blw.Generators.Deriving.Normalizing;
using Blw.Generators.Deriving.Reversing;
using Blw.Generators.Model;
using Microsoft.CodeAnalysis;

namespace Blw.Generators.Deriving;

/// <summary>A function of x that has been read from a method: how it bends, and the code for its value and subgradient.</summary>
internal sealed class Derivation
{
    private readonly Proof proof;
    private readonly List<Assign> bounds;

    private Derivation(Routine routine, Proof proof, List<Assign> bounds) => (Routine, this.proof, this.bounds) = (routine, proof, bounds);

    /// <summary>The method with its helpers inlined, its jumps removed and its branches on x folded.</summary>
    public Routine Routine { get; }

    /// <summary>Whether it is affine, and the claims that it is convex and that it is concave.</summary>
    public Curve Curve => proof.Curve;

    /// <summary>Whether those claims take a quadratic form to be definite, which nothing in the code tests.</summary>
    public bool TrustsForms => proof.TrustsForms;

    /// <param name="method">A method whose last parameter is x. Any others are data.</param>
    /// <param name="host">The type that the code will be a member of.</param>
    /// <param name="sources">The project's source.</param>
    /// <param name="set">The feasible set, for the signs that it gives x.</param>
    /// <param name="difference">The function, if it is not what the method returns.</param>
    /// <exception cref="UnreadableException">Some of the method cannot be derived.</exception>
    public static Derivation Read(IMethodSymbol method, INamedTypeSymbol host, Sources sources, SetSigns set, Difference? difference = null) =>
        Read(method, host, sources, set, difference, routine => routine)!;

    /// <summary>Reads the part of a method that a rewriting leaves, or returns null if the rewriting does.</summary>
    public static Derivation? Read(IMethodSymbol method, INamedTypeSymbol host, Sources sources, SetSigns set, Difference? difference, Func<Routine, Routine?> rewrite)
    {
        try
        {
            var routine = RoutineReader.Read(method, host, sources, difference);
            routine = routine with { Body = BranchFolder.Run(JumpRemover.Run(routine.Body)) };
            AliasCheck.Run(routine);
            return rewrite(routine) is { } part ? Prove(part, set) : null;
        }
        catch (InsufficientExecutionStackException)
        {
            throw new UnreadableException(method.DeclaringSyntaxReferences[0].GetSyntax(), "one of its expressions is nested too deeply; split it into statements");
        }
    }

    /// <summary>Writes a method that takes the parameters and then a span, returns the value, and adds a subgradient to the span. Call it once.</summary>
    /// <param name="summary">Its documentation.</param>
    /// <param name="header">Its declaration up to the parameters.</param>
    /// <param name="claim">The claim whose tests of data it makes.</param>
    /// <param name="purpose">What those are for, as in "for the objective to be convex".</param>
    public DerivedMethod Write(string summary, string header, Claim claim, string purpose)
    {
        var assumed = proof.Assumptions.Obligations.OfType<DataTest>().ToList();
        var tests = assumed.Select(test => (test.Before, Check: Word(test, "for the pieces of the formula there to be in order.")))
            .Concat(claim.Obligations.OfType<DataTest>().Except(assumed).Select(test => (test.Before, Check: Word(test, purpose)))).ToList();
        var body = new StepNamer(Routine.Surroundings, proof.Meanings, tests.ToLookup(test => test.Before, test => (Statement)test.Check)).Run(Routine.Body);
        var used = bounds.Where(bound => tests.Any(test => test.Check.Fails.Reads.Contains(bound.Target)));
        return new($"/// <summary>{summary}</summary>\n{MethodWriter.Write(Routine with { Body = [.. used, .. body] }, header)}", new(Routine.Surroundings.Imports));
    }

    private static Derivation Prove(Routine routine, SetSigns set)
    {
        List<Assign> bounds = [];
        var domain = set.ToDomain(routine.Surroundings, bounds);
        var proof = Prover.Prove(routine, domain);
        if (!proof.Curve.IsLikely && routine with { Body = SumMerger.Run(routine.Body) } is var merged && Prover.Prove(merged, domain) is { Curve.IsLikely: true } better)
            return new(merged, better, bounds);
        return new(routine, proof, bounds);
    }

    private static Verify Word(DataTest test, string purpose)
    {
        var place = (test.Value.Source ?? test.Value.Nodes.Select(node => node.Source).FirstOrDefault(source => source is not null) ?? test.Before.Source)?.GetLocation().GetLineSpan();
        var where = place is { } span ? $" in line {span.StartLinePosition.Line + 1} of {span.Path.Split('/', '\\')[^1]}" : "";
        var text = test.Value is { Source: { } source } ? Excerpt.Of(source) : Excerpt.Plain(test.Value.Text);
        return new(test.Fails, test.Value, $"'{text}'{where} is", $"but must be {test.Demand} {purpose}");
    }
}
