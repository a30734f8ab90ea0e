namespace Blw.CompilerServices;

/// <summary>Integers in a workspace, with the lifetime of a <see cref="Block"/>.</summary>
internal readonly unsafe struct Indices(int* first, int length)
{
    public Span<int> Span => new(first, length);

    public ref int this[int index] => ref first[index];
}
