using Microsoft.CodeAnalysis;

namespace Blw.Generators.Deriving.Lowering;

/// <summary>Code that cannot be derived. The message says why, and what to write.</summary>
/// <param name="place">The code, or null if the compiler has an error to report there.</param>
/// <param name="message">The words that follow the code's text.</param>
internal sealed class UnreadableException(SyntaxNode? place, string message) : Exception(message)
{
    public SyntaxNode? Place { get; } = place;
}
