using System.Security;
using Orleans.Runtime.Messaging;
using Orleans.Serialization;

namespace Blw.Orleans;

/// <summary>The caller's side of one shard. It keeps asking until the shard is done, and outlasts a lost silo.</summary>
internal sealed class RemoteShard(IShardGrain grain, int shard)
{
    private static readonly TimeSpan FirstDelay = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongestDelay = TimeSpan.FromSeconds(10);

    /// <summary>Returns the shard's value and subgradient at a point, which must not change afterwards.</summary>
    /// <exception cref="ShardException">The shard threw, or cannot be reached.</exception>
    public async Task<ShardReply> EvaluateAsync(ShardPoint point, int maxRetries, CancellationToken cancellationToken)
    {
        var job = Guid.NewGuid();
        var reply = ShardReply.Gone;
        try
        {
            for (var losses = 0L; reply.State != JobState.Finished;)
            {
                reply = await PollAsync(job, reply.State == JobState.Running ? null : point, maxRetries, cancellationToken).ConfigureAwait(false);
                if (reply.MessageLimit is { } limit && MessageLimit.Objection(point, limit, "silo") is { } objection)
                    throw Hopeless(objection);

                // A shard that brings down every silo that it runs on must not be started for ever.
                if (reply.State == JobState.Gone && losses++ > maxRetries)
                    throw new ShardException(shard, $"Shard {shard} lost its work {losses} times, because its silo stopped or its point did not arrive.");
            }
        }
        finally
        {
            if (reply.State != JobState.Finished)
                CancelAsync(job).Ignore();
        }

        return reply.Failure is null ? reply : throw new ShardException(shard, $"Shard {shard} threw {reply.Failure}");
    }

    /// <summary>Whether the call itself is at fault, or is forbidden. Any other error may pass as the cluster mends.</summary>
    private static bool CannotPass(Exception? exception) => exception is not null && (CannotPass(exception.InnerException)
        || exception is InvalidMessageFrameException or SerializerException or OrleansConfigurationException or TypeLoadException
            or UnauthorizedAccessException or SecurityException or NotSupportedException or NotImplementedException);

    private ShardException Hopeless(string cause, Exception? inner = null) =>
        new(shard, $"The call of shard {shard} failed in a way that a retry cannot mend: {cause}", inner);

    private async Task<ShardReply> PollAsync(Guid job, ShardPoint? point, int maxRetries, CancellationToken cancellationToken)
    {
        for (var retries = 0; ; retries++)
        {
            try
            {
                // After an error, a small message finds out whether the point arrived, and whether it can.
                var call = grain.PollAsync(job, retries == 0 ? point : null);
                call.Ignore();
                return await call.WaitAsync(cancellationToken).ConfigureAwait(false);
            }
            catch (Exception exception) when (!cancellationToken.IsCancellationRequested)
            {
                // The user's exceptions come inside the reply, so whatever is thrown comes from the cluster.
                if (CannotPass(exception))
                    throw Hopeless(exception.Message, exception);
                if (retries == maxRetries)
                    throw new ShardException(shard, $"No silo answered for shard {shard} in {retries + 1} attempts. The last error was: {exception.Message}", exception);
            }

            await Task.Delay(FirstDelay * Math.Min(Math.Pow(2, retries), LongestDelay / FirstDelay), cancellationToken).ConfigureAwait(false);
        }
    }

    /// <summary>Asynchronous, so that an error of a client that has stopped cannot hide the first one.</summary>
    private async Task CancelAsync(Guid job) => await grain.CancelAsync(job).ConfigureAwait(false);
}
