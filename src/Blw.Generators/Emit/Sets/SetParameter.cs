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

    /// <summary>The statement that copies a member's vector into a block.</summary>
    public static string Copy(MemberModel member, string block) => member.Shape switch
    {
        MemberShape.List => $"{Require}.CopyList({member.Access}, {block}, {Quoted(member.Name)});",
        MemberShape.Array => $"{Require}.Copy({Require}.Present({member.Access}, {Quoted(member.Name)}), {block}, {Quoted(member.Name)});",
        _ => $"{Require}.Copy({member.Access}{(member.Shape == MemberShape.Memory ? ".Span" : "")}, {block}, {Quoted(member.Name)});",
    };

    public string At(string index) => Constant is { } value ? Literal(value) : IsVector ? $"{Name}[{index}]" : Name;

    /// <summary>An expression minus this parameter, or the expression itself if that is 0.</summary>
    public string SubtractedFrom(string expression) => Constant == 0 ? expression : $"({expression} - {Entry})";

    public string AddedTo(string expression) => Constant == 0 ? expression : $"{Entry} + {expression}";

    public void WriteRead(SourceWriter writer)
    {
        if (Member is null)
            return;
        writer.WriteIf(IsField, IsVector ? Copy(Member, Name) : $"{Name} = {Member.Access};");
        writer.WriteIf(Check is not null, $"{Require}.{Check}({(IsVector ? Name + ".ReadOnlySpan" : Entry)}, {Blamed});");
    }
}
