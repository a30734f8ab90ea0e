namespace Blw.Orleans;

/// <summary>A shard's own code threw, or it could not be reached.</summary>
public sealed class ShardException : Exception
{
    internal ShardException(int shard, string message, Exception? inner = null)
        : base(message, inner) => Shard = shard;

    /// <summary>The shard, counted from 0.</summary>
    public int Shard { get; }
}
