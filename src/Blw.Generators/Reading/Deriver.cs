using Blw.Generators.Deriving;
using Blw.Generators.Deriving.Ir;
using Blw.Generators.Deriving.Lowering;
using Blw.Generators.Deriving.Lowering.Source;
using Blw.Generators.Diagnostics;
using Blw.Generators.Emit;
using Blw.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Blw.Generators.Reading;

/// <summary>Collects the methods that are derived for one problem: it names them, and reports what cannot be read.</summary>
internal sealed class Deriver(INamedTypeSymbol type, Sources sources, SetSigns set, Findings findings)
{
    private readonly List<DerivedMethod> written = [];
    private readonly List<string> names = [];
    private readonly List<(TaggedMember Member, IMethodSymbol Method)> origins = [];

    public Sources Sources => sources;

    /// <summary>Runs the work on the method that a call of the member reaches. Returns null if that cannot be derived.</summary>
    public T? Try<T>(TaggedMember member, Func<IMethodSymbol, T?> work)
        where T : class
    {
        var method = type.OverrideOf((IMethodSymbol)member.Symbol) ?? (IMethodSymbol)member.Symbol;
        try
        {
            if (method.IsOverridable() && !type.IsSealed)
                throw new UnreadableException(null, "it can be overridden, and the derivative would not follow; seal it or its class");
            origins.Add((member, method));
            return work(method);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            // An exception that left the generator would take the solvers of all other problems with it.
            var (place, reason) = failure is UnreadableException unreadable ? (unreadable.Place, unreadable.Message)
                : (null, $"the generator failed on it, which is a fault in Blw ({failure.GetType().Name}: {failure.Message}); write its subgradient by hand meanwhile");
            if (reason.Length == 0 || sources.HasErrors())
                findings.AddCompilerError();
            else
                findings.Add(Rules.Unreadable, place?.GetLocation() ?? member.NameLocation(type), place is null ? method.Name : Excerpt.Of(place), reason);
            return null;
        }
    }

    public Derivation Read(IMethodSymbol method, Difference? difference = null) => Derivation.Read(method, type, sources, set, difference);

    public Derivation? ReadPart(IMethodSymbol method, Func<Routine, Routine?> rewrite) => Derivation.Read(method, type, sources, set, null, rewrite);

    /// <summary>Adds a method, and returns it as the solver calls it. It is private, so only the type's own names can clash with it.</summary>
    /// <param name="origin">The member that it is derived from.</param>
    /// <param name="suffix">What follows that member's name in its own.</param>
    /// <param name="write">Writes it, given its declaration up to the parameters.</param>
    public MemberModel Add(TaggedMember origin, string suffix, Func<string, DerivedMethod> write)
    {
        var name = origin.Name + suffix;
        while (type.AndBases().Any(level => level.GetMembers(name).Any(Collisions.IsHandWritten)) || type.Name == name || names.Contains(name))
            name += "_";
        names.Add(name);
        written.Add(write($"private {(type.IsStatic ? "static " : "")}double {name}"));
        return new(origin.Role, name, $"{(type.IsStatic ? type.FullName() : "problem")}.{name}", MemberShape.Method);
    }

    /// <summary>Returns all that was derived, or null if nothing was. Call it when all other findings are in.</summary>
    public DerivedCode? Finish()
    {
        if (written.Count == 0 || findings.BlocksEmission)
            return null;

        // The analyzer can read what the generator could not only if it is generated, and then it sees the stubs.
        if (type.GetMembers(names[0]).IsEmpty && type.GetMembers("CheckOracleAsync").Any(member => !Collisions.IsHandWritten(member)))
        {
            var (member, method) = origins.OrderByDescending(origin => CallsGenerated(origin.Method)).First();
            findings.Add(Rules.Unreadable, member.NameLocation(type), method.Name, "it uses generated code, which a generator cannot see; compute that value elsewhere, and keep it in a field");
        }

        return new(new(written), new(DerivedEmitter.Shortenable.Where(IsFree)));
    }

    private bool CallsGenerated(IMethodSymbol method) => sources.BodyOf(method)?.Block.Descendants().OfType<IInvocationOperation>()
        .Any(call => sources.IsInProject(call.TargetMethod) && !Collisions.IsHandWritten(call.TargetMethod)) == true;

    private bool IsFree(string fullName)
    {
        var name = fullName.Split('.')[^1];
        var spaces = type.ContainingNamespace.IsGlobalNamespace ? sources.Compilation.GlobalNamespace : sources.Compilation.GetCompilationNamespace(type.ContainingNamespace);
        return spaces?.GetMembers(name).All(member => $"global::{member.ContainingNamespace}.{name}" == fullName) != false
            && !type.AndContainers().Any(level => level.TypeParameters.Any(parameter => parameter.Name == name) || level.AndBases().Any(inherited => inherited.GetMembers(name).Any()));
    }
}
