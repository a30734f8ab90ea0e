using Microsoft.Extensions.DependencyInjection;

namespace Blw.Orleans.Tests;

/// <summary>What is retried, what is not, and what the error says.</summary>
public sealed class ShardFailureTests : ScriptedCluster
{
    private int runs;

    [Fact]
    public async Task A_shard_that_outlasts_the_response_timeout_runs_once()
    {
        var points = 0;
        OnCall = async call =>
        {
            await call.Invoke();
            points += call.Request.GetArgument(1) is null ? 0 : 1;
        };
        var oracle = Oracle(1, _ => new Scripted((x, _) =>
        {
            Interlocked.Increment(ref runs);
            Thread.Sleep(4000);
            return 2 * x;
        }), maxRetries: 3);

        Assert.Equal((42, 1, 1), (await AskAsync(oracle, 21), runs, points));
    }

    [Fact]
    public async Task An_answer_that_is_lost_on_its_way_is_not_computed_again()
    {
        var lost = 0;
        OnCall = async call =>
        {
            await call.Invoke();
            if (call.Result is ShardReply { State: JobState.Finished } && lost++ < 2)
                throw new TimeoutException();
        };

        Assert.Equal(1, await AskAsync(Oracle(1, _ => new Scripted((_, _) => Interlocked.Increment(ref runs)))));
        Assert.Equal(3, lost);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_silo_that_is_lost_under_a_slow_shard_is_noticed(bool isKilled)
    {
        var hasStarted = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var testIsOver = new ManualResetEventSlim();
        var answer = AskAsync(Oracle(1, _ => new Scripted((x, token) =>
        {
            if (!hasStarted.TrySetResult())
                return 2 * x;

            // The wait is limited, since on one core the shard of a killed silo holds the only thread.
            testIsOver.Wait(Patience / 2, token);
            return double.NaN;
        })), 21);
        try
        {
            await hasStarted.Task.WaitAsync(Patience);
            var victim = await SiloOfTheOnlyShardAsync();
            await (isKilled ? Cluster.KillSiloAsync(victim) : Cluster.StopSiloAsync(victim));
            Assert.Equal(42, await answer);
        }
        finally
        {
            testIsOver.Set();
        }
    }

    [Fact]
    public async Task A_shard_that_keeps_losing_its_work_is_not_started_for_ever()
    {
        OnCall = async call =>
        {
            await call.Invoke();
            call.Result = ShardReply.Gone;
        };
        var exception = await Assert.ThrowsAsync<ShardException>(() => AskAsync(Oracle(1, _ => new Scripted((_, _) => 0), maxRetries: 2)));
        Assert.StartsWith("Shard 0 lost its work 4 times", exception.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(ClientMessageLimit, "the sender's MaxMessageBodySize is 400000")]
    [InlineData(SiloMessageLimit, "the silo's MaxMessageBodySize is 200000")]
    public async Task A_point_that_is_too_large_is_named_and_not_sent_again(int bytes, string words)
    {
        var points = 0;
        OnCall = call =>
        {
            points += call.Request.GetArgument(1) is null ? 0 : 1;
            return call.Invoke();
        };
        var oracle = Oracle(1, _ => new Scripted((x, _) => x));
        Task<double> AskInAsync(int variables) => oracle.EvaluateAsync(Enumerable.Repeat(Math.PI, variables).ToArray(), new double[variables]).AsTask().WaitAsync(Patience);

        Assert.Contains(words, (await Assert.ThrowsAsync<ShardException>(() => AskInAsync(bytes / 9))).Message);
        Assert.Equal(1, points);

        // The largest point that is let through does fit, and so does its subgradient.
        Assert.Equal(Math.PI, await AskInAsync((SiloMessageLimit - 256) / 9));
    }

    [Fact]
    public async Task A_silo_checks_the_points_that_it_sends_to_others()
    {
        Oracle(30, _ => new Scripted((x, _) => x));
        var oracle = new ShardedOracle(Cluster.Silos[0].ServiceProvider.GetRequiredService<IGrainFactory>(), "scripted", 30);
        var x = new double[SiloMessageLimit / 8];
        var exception = await Assert.ThrowsAsync<ShardException>(() => oracle.EvaluateAsync(x, new double[x.Length]).AsTask().WaitAsync(Patience));
        Assert.Contains("the sender's MaxMessageBodySize is 200000", exception.Message);
    }

    [Fact]
    public async Task A_refused_call_is_not_retried()
    {
        var calls = 0;
        OnCall = _ => throw new UnauthorizedAccessException($"Refusal {++calls}.");
        var exception = await Assert.ThrowsAsync<ShardException>(() => AskAsync(Oracle(1, _ => null)));
        Assert.Equal("The call of shard 0 failed in a way that a retry cannot mend: Refusal 1.", exception.Message);
    }

    [Theory]
    [InlineData(typeof(FormatException))]
    [InlineData(typeof(TimeoutException))]
    [InlineData(typeof(OperationCanceledException))]
    public async Task The_first_shard_that_throws_is_named_and_not_retried(Type type)
    {
        var oracle = Oracle(4, shard => new Scripted((x, _) =>
        {
            Interlocked.Add(ref runs, shard == 1 ? 1 : 0);
            return x < 0 && shard % 2 == 1 ? throw (Exception)Activator.CreateInstance(type, $"bad {shard}") : x;
        }));

        var exception = await Assert.ThrowsAsync<ShardException>(() => AskAsync(oracle, -1));
        Assert.StartsWith($"Shard 1 threw {type}: bad 1", exception.Message, StringComparison.Ordinal);
        Assert.Equal((1, 1), (exception.Shard, runs));
        Assert.Equal(12, await AskAsync(oracle, 3));
    }

    [Fact]
    public async Task A_loader_that_returns_null_is_named() =>
        Assert.Contains("The IShardLoader returned null.", (await Assert.ThrowsAsync<ShardException>(() => AskAsync(Oracle(1, _ => null)))).Message);
}
