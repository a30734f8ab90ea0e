namespace Blw.Generators.Deriving.Ir;

/// <summary>A run of doubles.</summary>
/// <param name="Root">The active elements that it lies in, or null if it is data.</param>
/// <param name="Handle">The array or the span.</param>
/// <param name="Offset">Where it starts in the root.</param>
internal sealed record Vector(Variable? Root, Data Handle, Data Offset)
{
    public Data Length => Data.From($"{Handle.Tight}.Length", true, Handle);

    public Load At(Data index) => new(Root!, Data.From($"{Handle.Tight}[{index}]", true, Handle, index), Offset.Plus(index)) { Place = (Handle.Text, index.Text) };
}
