using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace Blw.Generators.Deriving;

/// <summary>Code as it is quoted in a message.</summary>
internal static class Excerpt
{
    private const int Longest = 70;

    public static string Of(SyntaxNode code) => Regex.Replace(code.ToString(), @"\s+", " ") is var text && text.Length > Longest ? text[..(Longest - 3)] + "..." : text;

    /// <summary>Emitted text, without the qualifiers that the user would not write.</summary>
    public static string Plain(string text) => Regex.Replace(text, @"global::(\w+\.)*(?=\w+[.<])|\(double\)", "");
}
