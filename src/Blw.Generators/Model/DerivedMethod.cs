namespace Blw.Generators.Model;

/// <summary>A method that the generator derived, as text, which is all that an edit to it or to its helpers can change.</summary>
/// <param name="Code">Its declaration.</param>
/// <param name="Imports">The classes whose extension methods it calls.</param>
internal sealed record DerivedMethod(string Code, EquatableArray<string> Imports);
