using System.Security.Cryptography;
using System.Text;

namespace Blw.Tests.Resolving;

/// <summary>A second reader and writer of checkpoints, which follows docs/checkpoints.md and shares no code with the first.</summary>
/// <param name="Header">The version, and the six numbers of the shape.</param>
/// <param name="Entries">The entries, in their order.</param>
internal sealed record CheckpointBytes(int[] Header, List<(string Name, double[] Numbers)> Entries)
{
    /// <summary>The magic word, eight integers and the first checksum.</summary>
    public const int HeaderLength = 48;

    public double[] this[string name] => Entries.Single(entry => entry.Name == name).Numbers;

    public static CheckpointBytes Read(byte[] file)
    {
        using var reader = new BinaryReader(new MemoryStream(file, 8, file.Length - 8));
        var (header, count, _) = (Vectors.Of(7, _ => reader.ReadInt32()), reader.ReadInt32(), reader.ReadBytes(8));
        return new(header, [.. Vectors.Of(count, _ => (Encoding.ASCII.GetString(reader.ReadBytes(reader.ReadByte())), Vectors.Of(reader.ReadInt32(), _ => reader.ReadDouble())))]);
    }

    /// <summary>Writes the file with true checksums, and with a false count of entries if one is given.</summary>
    public byte[] Write(int? count = null)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write("BLWCHECK"u8);
        Array.ForEach([.. Header, count ?? Entries.Count], writer.Write);
        writer.Write(SHA256.HashData(stream.ToArray())[..8]);
        foreach (var (name, numbers) in Entries)
        {
            writer.Write([(byte)name.Length, .. Encoding.ASCII.GetBytes(name)]);
            writer.Write(numbers.Length);
            Array.ForEach(numbers, writer.Write);
        }

        writer.Write(SHA256.HashData(stream.ToArray()));
        return stream.ToArray();
    }
}
