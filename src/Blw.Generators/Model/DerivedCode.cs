namespace Blw.Generators.Model;

/// <summary>All the methods that were derived for a problem, from its objective and its constraints.</summary>
/// <param name="Methods">Their code.</param>
/// <param name="FreeNames">The library's types that no name of the user's hides, so that code can use their short names.</param>
internal sealed record DerivedCode(EquatableArray<DerivedMethod> Methods, EquatableArray<string> FreeNames);
