using Blw.Generators.Deriving.Ir;
using Blw.Generators.Deriving.Lowering.Source;
using Blw.Generators.Reading;
using Microsoft.CodeAnalysis;

namespace Blw.Generators.Deriving.Lowering;

/// <summary>Lowers a method of a vector to a <see cref="Routine"/>.</summary>
internal static class RoutineReader
{
    /// <param name="method">The method. Its last parameter is the vector, and any others are data.</param>
    /// <param name="host">The type that the derived method will be a member of.</param>
    /// <param name="sources">The project.</param>
    /// <param name="difference">The function, if it is not what the method returns.</param>
    /// <exception cref="UnreadableException">Some of the method cannot be derived.</exception>
    public static Routine Read(IMethodSymbol method, INamedTypeSymbol host, Sources sources, Difference? difference)
    {
        var body = sources.BodyOf(method) ?? throw new UnreadableException(
            host.DeclaringSyntaxReferences[0].GetSyntax(), $"the body of '{method.Name}' is not in this project; write it here, or add an [Oracle]");
        var reserved = ReservedNames(host).ToList();
        var activity = new Activity();
        while (true)
        {
            var known = activity.Count;
            try
            {
                var routine = Lower(new(host, sources, activity, new(reserved), new(method, body, "", null)), difference);
                if (activity.Count == known)
                    return routine;
            }
            catch (Exception exception) when (activity.Count > known && exception is not OperationCanceledException)
            {
                // The code was read on wrong assumptions.
            }
        }
    }

    private static Routine Lower(Lowerer lowerer, Difference? difference)
    {
        var (names, frame) = (lowerer.Names, lowerer.Frame);
        if (frame.Body.IsBroken)
            throw new UnreadableException(null, "");

        Variable? x = null;
        foreach (var parameter in frame.Method.Parameters)
        {
            var variable = new Variable(names.Name(parameter.Name), VariableKind.Other, false) { Type = parameter.Type.FullName(), IsOutside = true };
            names.Parameters.Add($"{variable.Type} {variable.Name}");
            lowerer.Locals.Settle(variable);
            Value value = new Scalar(new Read(variable));
            if (parameter.Ordinal == frame.Method.Parameters.Length - 1)
            {
                x = new(variable.Name, VariableKind.Elements, true) { IsOutside = true, Size = $"{variable.Name}.Length" };
                value = new VectorValue(new(x, Data.Of(variable), Data.Zero)) { Type = variable.Type };
            }

            lowerer.Locals.Pass(parameter, value);
        }

        var result = names.Number("result");
        lowerer.Statements.Difference = difference;
        lowerer.Emit(new Assign(result, 0, declares: true));
        lowerer.Region("returned", flag =>
        {
            frame.Return = (new Scalar(new Read(result)), flag);
            lowerer.Statements.Lower(frame.Body.Block);
        });
        return new(lowerer.Output, x!, result, names);
    }

    /// <summary>Members are named as the user names them, so no local may hide one.</summary>
    private static IEnumerable<string> ReservedNames(INamedTypeSymbol host) =>
        host.AndBases().SelectMany(type => type.GetMembers().Select(member => member.Name))
            .Concat(host.InstanceConstructors.Where(constructor => constructor.IsPrimary()).SelectMany(constructor => constructor.Parameters).Select(parameter => parameter.Name))
            .Concat(host.AndContainers().SelectMany(type => type.TypeParameters).Select(parameter => parameter.Name))
            .Concat(["_", "Math", "Convex", "Slopes", "Tape", "Scratch", "TensorPrimitives"]);
}
