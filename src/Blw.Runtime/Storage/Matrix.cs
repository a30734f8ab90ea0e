namespace Blw.CompilerServices;

/// <summary>Rows of equal length in a workspace. A row holds garbage until it is first written whole.</summary>
internal readonly unsafe struct Matrix(double* first, int rows, int columns)
{
    private readonly long stride = Stride(columns);

    public int Rows => rows;

    public Block this[int row] => new(first + (row * stride), columns);

    /// <summary>Rows that lie a multiple of 2 KiB apart would compete for the same cache sets, so those get a gap.</summary>
    public static long Stride(int columns) =>
        Block.Pad(columns) + (columns > 0 && Block.Pad(columns) % 256 == 0 ? Block.Alignment : 0);
}
