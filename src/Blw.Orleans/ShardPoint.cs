using System.Buffers;
using Orleans.Serialization;
using Orleans.Serialization.Buffers;
using Orleans.Serialization.Cloning;
using Orleans.Serialization.Codecs;
using Orleans.Serialization.WireProtocol;

namespace Blw.Orleans;

/// <summary>A point on its way to a shard. It is a type of its own so that its size is checked if it leaves the process.</summary>
[Immutable, Alias("blw.shard-point")]
internal sealed record ShardPoint(double[] Coordinates);

/// <summary>Writes a point as its array. An exception from here fails only its own call, and reaches the caller.</summary>
[RegisterSerializer, RegisterCopier]
internal sealed class ShardPointCodec(IServiceProvider services, IFieldCodec<double[]> arrays) : IFieldCodec<ShardPoint>, IDeepCopier<ShardPoint>
{
    private readonly int limit = MessageLimit.Of(services);

    public void WriteField<TBufferWriter>(ref Writer<TBufferWriter> writer, uint fieldIdDelta, Type? expectedType, ShardPoint? value)
        where TBufferWriter : IBufferWriter<byte>
    {
        if (value is not null && MessageLimit.Objection(value, limit, "sender") is { } objection)
            throw new SerializerException(objection);
        arrays.WriteField(ref writer, fieldIdDelta, typeof(double[]), value?.Coordinates);
    }

    public ShardPoint? ReadValue<TInput>(ref Reader<TInput> reader, Field field) => arrays.ReadValue(ref reader, field) is { } coordinates ? new(coordinates) : null;

    public ShardPoint? DeepCopy(ShardPoint? input, CopyContext context) => input;
}
