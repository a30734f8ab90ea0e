using Blw.Generators.Deriving.Convexity;
using Blw.Generators.Deriving.Ir;
using Blw.Generators.Model;

namespace Blw.Generators.Deriving;

/// <summary>The parts of a feasible set that can fix the sign of a coordinate.</summary>
internal sealed record SetSigns(Set Set, MemberModel? Lower, MemberModel? Upper)
{
    /// <param name="names">The routine's names.</param>
    /// <param name="bounds">Gets the statements that read the bounds, which are needed if a test uses them.</param>
    public Domain ToDomain(Surroundings names, List<Assign> bounds)
    {
        Limit? Read(MemberModel? member, string name)
        {
            if (member is null || member.Constant is not null)
                return member?.Constant is { } constant ? new(constant) : null;

            // A property may build its vector each time that it is read.
            var variable = names.Other(name, null);
            var access = member.Access.StartsWith("problem.", StringComparison.Ordinal) ? "this" + member.Access["problem".Length..] : member.Access.Replace(")problem)", ")this)");
            bounds.Add(new(variable, new Data(member.Shape switch { MemberShape.Memory => access + ".Span", MemberShape.Number => "(double)" + access, _ => access }, []), declares: true));
            return new(Data.Of(variable), member.Shape != MemberShape.Number, member.Shape != MemberShape.List);
        }

        return Set is Set.NonNegative or Set.Simplex ? new(new(0), null) : new(Read(Lower, "lowerBounds"), Read(Upper, "upperBounds"));
    }
}
