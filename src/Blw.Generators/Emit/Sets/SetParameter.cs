using Blw.Generators.Emit.Text;
using Blw.Generators.Model;
using static Blw.Generators.Emit.Text.Names;

namespace Blw.Generators.Emit.Sets;

/// <summary>A bound, center or size of a set. A constant is folded into the text; anything else becomes a field.</summary>
/// <param name="Name">The name of the field.</param>
/// <param name="Member">The member that gives it, if any.</param>
/// <param name="Default">Its value without a member.</param>
/// <param name="Check">The method of the runtime's <c>Require</c> that vets it, if it can be vetted alone.</param>
internal sealed record SetParameter(string Name, MemberModel? Member, double Default, string? Check = null)
{
    public double? Constant => Member is null ? Default : Member.Constant;

    public bool IsField => Constant is null;

    public bool IsVector => Member is { Shape: not MemberShape.Number };

    /// <summary>The expression for its entry <c>[i]</c>.</summary>
    public string Entry => At("i");

    /// <summary>The name to blame in a message.</summary>
    public string Blamed => Quoted(Member?.Name ?? Name);

    public string At(string index) => Constant is { } value ? Literal(value) : IsVector ? $"{Name}[{index}]" : Name;

    /// <summary>An expression minus this parameter, or the expression itself if that is 0.</summary>
    public string SubtractedFrom(string expression) => Constant == 0 ? expression : $"({expression} - {Entry})";

    public string AddedTo(string expression) => Constant == 0 ? expression : $"{Entry} + {expression}";

    public void WriteRead(SourceWriter writer)
    {
        if (Member is null)
            return;
        writer.WriteIf(IsField, Member.Shape switch
        {
            MemberShape.Number => $"{Name} = {Member.Access};",
            MemberShape.List => $"{Require}.CopyList({Member.Access}, {Name}, {Blamed});",
            MemberShape.Array => $"{Require}.Copy({Require}.Present({Member.Access}, {Blamed}), {Name}, {Blamed});",
            _ => $"{Require}.Copy({Member.Access}{(Member.Shape == MemberShape.Memory ? ".Span" : "")}, {Name}, {Blamed});",
        });
        writer.WriteIf(Check is not null, $"{Require}.{Check}({(IsVector ? Name + ".ReadOnlySpan" : Entry)}, {Blamed});");
    }
}
