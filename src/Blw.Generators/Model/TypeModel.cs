namespace Blw.Generators.Model;

/// <summary>The tagged type and where it stands.</summary>
/// <param name="Namespace">Its namespace, or null for the global one.</param>
/// <param name="Declarations">The header of each type from the outermost to the tagged one, such as <c>partial class Game&lt;T&gt;</c>.</param>
/// <param name="FullName">Its name from <c>global::</c> on.</param>
/// <param name="DisplayName">Its name for people.</param>
/// <param name="HintName">The name of the emitted file.</param>
/// <param name="IsStatic">Whether it has no instances.</param>
/// <param name="IsMutableStruct">Whether the oracle may change a copy that has to be written back.</param>
/// <param name="IsValueType">Whether it is a struct.</param>
internal sealed record TypeModel(
    string? Namespace,
    EquatableArray<string> Declarations,
    string FullName,
    string DisplayName,
    string HintName,
    bool IsStatic,
    bool IsMutableStruct,
    bool IsValueType);
