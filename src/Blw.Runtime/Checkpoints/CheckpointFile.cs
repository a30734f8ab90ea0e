using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using static System.FormattableString;

namespace Blw.CompilerServices;

/// <summary>The bytes of a checkpoint, as docs/checkpoints.md describes them.</summary>
internal sealed class CheckpointFile(Stream stream) : IDisposable
{
    private const int Version = 1;

    private const int HeaderCheckBytes = 8;

    /// <summary>Numbers pass in pieces of this many, so that memory follows what the stream really holds.</summary>
    private const int Piece = 8192;

    private const int MostEntries = 1024;

    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    private static ReadOnlySpan<byte> Magic => "BLWCHECK"u8;

    public void Dispose() => hash.Dispose();

    public void Write(in CheckpointHeader header, Dictionary<string, double[]> entries)
    {
        Put(Magic);
        foreach (var number in (ReadOnlySpan<int>)[Version, header.Dimension, header.PrimalLength, header.Terms, header.Set, header.Method, header.Sense, entries.Count])
            Put(number);
        Put(hash.GetCurrentHash().AsSpan(0, HeaderCheckBytes));
        var bits = new long[Piece];
        foreach (var (name, numbers) in entries.OrderBy(entry => entry.Key, StringComparer.Ordinal))
        {
            Put([(byte)name.Length, .. Encoding.ASCII.GetBytes(name)]);
            Put(numbers.Length);
            for (var first = 0; first < numbers.Length; first += Piece)
            {
                var piece = bits.AsSpan(0, Math.Min(Piece, numbers.Length - first));
                MemoryMarshal.Cast<double, long>(numbers.AsSpan(first, piece.Length)).CopyTo(piece);
                SwapUnlessLittleEndian(piece);
                Put(MemoryMarshal.AsBytes(piece));
            }
        }

        stream.Write(hash.GetCurrentHash());
        stream.Flush();
    }

    /// <summary>Reads one checkpoint, and no byte beyond it.</summary>
    /// <exception cref="InvalidDataException">It is cut short, damaged, newer, or of another shape.</exception>
    public Dictionary<string, double[]> Read(in CheckpointHeader own)
    {
        if (!Take(Magic.Length).AsSpan().SequenceEqual(Magic))
            throw new InvalidDataException("The data is not a Blw checkpoint, or its first bytes are damaged.");
        if (TakeInt() is not Version and var version)
            throw version > Version ? new InvalidDataException(Invariant($"The checkpoint has the format version {version}, and this release reads up to {Version}. A newer release wrote it, or it is damaged.")) : Damaged("it has no format version");
        var (header, count) = (new CheckpointHeader(TakeInt(), TakeInt(), TakeInt(), TakeInt(), TakeInt(), TakeInt()), TakeInt());
        Verify(HeaderCheckBytes);
        if (header.DifferenceFrom(own) is { } difference)
            throw new InvalidDataException($"The checkpoint is from a problem of another shape: {difference}.");
        if (count is < 0 or > MostEntries)
            throw Damaged("it has too many entries");

        var pieces = new List<(string Name, List<byte[]> Bytes)>();
        while (pieces.Count < count)
        {
            pieces.Add((Encoding.ASCII.GetString(Take(Take(1)[0])), []));
            for (var left = TakeInt() is >= 0 and var length ? length : throw Damaged("an entry has a negative length"); left > 0; left -= Piece)
                pieces[^1].Bytes.Add(Take(sizeof(double) * Math.Min(Piece, left)));
        }

        Verify(hash.HashLengthInBytes);
        var entries = new Dictionary<string, double[]>();
        return pieces.All(entry => entries.TryAdd(entry.Name, Numbers(entry.Bytes))) ? entries : throw Damaged("two entries have the same name");
    }

    public static InvalidDataException Damaged(string sign) => new($"The checkpoint is damaged: {sign}.");

    private static double[] Numbers(List<byte[]> pieces)
    {
        var numbers = new double[pieces.Sum(piece => piece.Length / sizeof(double))];
        for (var k = 0; k < pieces.Count; k++)
            pieces[k].CopyTo(MemoryMarshal.AsBytes(numbers.AsSpan(k * Piece, pieces[k].Length / sizeof(double))));
        pieces.Clear();
        for (var first = 0; first < numbers.Length; first += Piece)
            SwapUnlessLittleEndian(MemoryMarshal.Cast<double, long>(numbers.AsSpan(first, Math.Min(Piece, numbers.Length - first))));
        return numbers;
    }

    private static void SwapUnlessLittleEndian(Span<long> bits)
    {
        if (!BitConverter.IsLittleEndian)
            BinaryPrimitives.ReverseEndianness(bits, bits);
    }

    private void Verify(int length)
    {
        if (!hash.GetCurrentHash().AsSpan(0, length).SequenceEqual(Take(length)))
            throw Damaged("its checksum does not match");
    }

    private void Put(int number)
    {
        Span<byte> bytes = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(bytes, number);
        Put(bytes);
    }

    private void Put(ReadOnlySpan<byte> bytes)
    {
        hash.AppendData(bytes);
        stream.Write(bytes);
    }

    private int TakeInt() => BinaryPrimitives.ReadInt32LittleEndian(Take(sizeof(int)));

    private byte[] Take(int length)
    {
        var bytes = new byte[length];
        if (stream.ReadAtLeast(bytes, length, throwOnEndOfStream: false) < length)
            throw new InvalidDataException("The checkpoint is cut short, or a length in it is damaged.");
        hash.AppendData(bytes);
        return bytes;
    }
}
