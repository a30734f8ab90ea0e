using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;

namespace Blw.Generators.Emit.Text;

/// <summary>How emitted code spells things. Types go through <c>::</c>, which no name of the user's can capture.</summary>
internal static class Names
{
    public const string RuntimeAlias = "BlwRuntime";
    public const string Runtime = RuntimeAlias + "::";
    public const string Block = Runtime + "Block";
    public const string Lanes = Runtime + "Lanes";
    public const string Outcome = Runtime + "Outcome";
    public const string Require = Runtime + "Require";
    public const string Span = "global::System.Span<double>";
    public const string ReadOnlySpan = "global::System.ReadOnlySpan<double>";
    public const string Token = "global::System.Threading.CancellationToken";
    public const string Tasks = "global::System.Threading.Tasks";

    public const string TapeType = "global::Blw.CompilerServices.Tape";

    // Classes that derived code calls, each up to the dot before a member.
    public const string MathClass = "global::System.Math.";
    public const string TensorClass = "global::System.Numerics.Tensors.TensorPrimitives.";
    public const string ConvexClass = "global::Blw.Convex.";
    public const string SlopesClass = "global::Blw.CompilerServices.Slopes.";
    public const string ScratchClass = "global::Blw.CompilerServices.Scratch.";

    public const string Inlined = "[BlwCompiler::MethodImpl(BlwCompiler::MethodImplOptions.AggressiveInlining)]";

    public static string Quoted(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    public static string Literal(bool value) => value ? "true" : "false";

    public static string Literal(int value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Literal(double value)
    {
        if (double.IsNaN(value) || double.IsInfinity(value))
            return double.IsNaN(value) ? "double.NaN" : value > 0 ? "double.PositiveInfinity" : "double.NegativeInfinity";

        // The short form does not round-trip on every runtime that hosts the compiler.
        var text = value.ToString("G15", CultureInfo.InvariantCulture);
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var parsed) || parsed != value)
            text = value.ToString("G17", CultureInfo.InvariantCulture);
        text = text.Contains('.') || text.Contains('E') ? text : text + ".0";
        return text[0] == '-' ? $"({text})" : text;
    }
}
