using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Concurrency;

namespace Blw.Orleans.Tests;

/// <summary>Where shards run, and how they are stopped and disposed.</summary>
public sealed class ShardLifeTests : ScriptedCluster
{
    private readonly TaskCompletionSource hasStarted = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource wasCanceled = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int running;

    [Fact]
    public async Task Blocking_shards_take_one_thread_for_each_core_and_none_of_the_pool()
    {
        var shards = Environment.ProcessorCount + 14;
        ConcurrentDictionary<Thread, bool> isOfPool = [];
        using var release = new ManualResetEventSlim();
        IShard Load(int shard)
        {
            isOfPool[Thread.CurrentThread] = Thread.CurrentThread.IsThreadPoolThread;
            return new Scripted((_, token) =>
            {
                isOfPool[Thread.CurrentThread] = Thread.CurrentThread.IsThreadPoolThread || TaskScheduler.Current != TaskScheduler.Default;
                if (Interlocked.Increment(ref running) == Environment.ProcessorCount)
                    hasStarted.SetResult();
                return release.Wait(Patience, token) ? shard : double.NaN;
            });
        }

        var sum = AskAsync(Oracle(shards, Load));
        await hasStarted.Task.WaitAsync(Patience);
        Assert.Equal(2, (await Cluster.Client.GetGrain<IManagementGrain>(0).GetHosts(onlyActive: true)).Count);
        Assert.Equal(Environment.ProcessorCount, running);
        release.Set();

        Assert.Equal(shards * (shards - 1) / 2, await sum);
        Assert.Equal(Enumerable.Repeat(false, Environment.ProcessorCount), isOfPool.Values);
    }

    [Fact]
    public async Task A_shard_gets_one_point_at_a_time_from_new_and_old_clients()
    {
        var oracle = Oracle(1, _ => new Scripted((x, _) =>
        {
            var atOnce = Interlocked.Increment(ref running);
            Thread.Sleep(10);
            Interlocked.Decrement(ref running);
            return x * atOnce;
        }));
        var grain = Cluster.Silos[0].ServiceProvider.GetRequiredService<IGrainFactory>().GetGrain<IShardGrain>(ShardGrain.Key("scripted", 0, 1));
        async Task<double> AskAsOldClientAsync(double x) => (await grain.EvaluateAsync(new[] { x }.AsImmutable())).Value;

        double[] points = [1, 2, 3, 4, 5, 6, 7, 8];
        Assert.Equal(points, await Task.WhenAll(points.Select(x => x % 2 == 0 ? AskAsync(oracle, x) : AskAsOldClientAsync(x))));
    }

    [Fact]
    public async Task Cancellation_reaches_a_running_shard_which_then_serves_again()
    {
        var oracle = Oracle(1, _ => new Scripted((x, token) => x == 0 ? RunUntilCanceled(token) : x));
        using var cancellation = new CancellationTokenSource();
        var answer = AskAsync(oracle, 0, cancellation.Token);
        await hasStarted.Task.WaitAsync(Patience);
        await cancellation.CancelAsync();

        Assert.Equal(cancellation.Token, (await Assert.ThrowsAnyAsync<OperationCanceledException>(() => answer)).CancellationToken);
        await wasCanceled.Task.WaitAsync(Patience);
        Assert.Equal(7, await AskAsync(oracle, 7));
    }

    [Fact]
    public async Task A_shard_that_fails_stops_the_later_ones()
    {
        OnCall = async call =>
        {
            if (call.TargetId.Key.ToString().StartsWith('0'))
            {
                await hasStarted.Task;
                throw new UnauthorizedAccessException();
            }

            await call.Invoke();
        };
        var exception = await Assert.ThrowsAsync<ShardException>(() => AskAsync(Oracle(2, _ => new Scripted((_, token) => RunUntilCanceled(token)))));
        Assert.Equal(0, exception.Shard);
        await wasCanceled.Task.WaitAsync(Patience);
    }

    [Fact]
    public async Task Every_shard_is_disposed_once_when_its_silo_stops()
    {
        ConcurrentQueue<string> disposals = [];
        await AskAsync(Oracle(3, shard => shard switch
        {
            0 => new Disposable((_, _) => 0, () => disposals.Enqueue("plain")),
            1 => new AsyncDisposable(disposals),
            _ => new Disposable((_, _) => 0, () => throw new FormatException()),
        }));
        Assert.Empty(disposals);

        await Cluster.StopAllSilosAsync();
        Assert.Equal(["asynchronous", "plain"], disposals.Order());
    }

    [Fact]
    public async Task A_shard_that_is_unloaded_in_mid_call_is_disposed_after_it_and_loaded_again()
    {
        var runningAtDisposal = new TaskCompletionSource<int>(TaskCreationOptions.RunContinuationsAsynchronously);
        var answer = AskAsync(Oracle(1, _ => hasStarted.Task.IsCompleted
            ? new Scripted((x, _) => x)
            : new Disposable((_, token) => RunUntilCanceled(token), () => runningAtDisposal.SetResult(Volatile.Read(ref running)))), 7);
        await hasStarted.Task.WaitAsync(Patience);
        await UnloadAsync(0, 1);

        Assert.Equal((7, 0), (await answer, await runningAtDisposal.Task.WaitAsync(Patience)));
    }

    private double RunUntilCanceled(CancellationToken token)
    {
        Interlocked.Increment(ref running);
        hasStarted.SetResult();
        if (token.WaitHandle.WaitOne(Patience))
            wasCanceled.SetResult();

        // Winding down takes a while, during which the shard must stay whole.
        Thread.Sleep(100);
        Interlocked.Decrement(ref running);
        throw new OperationCanceledException(token);
    }

    private class Disposable(Func<double, CancellationToken, double> evaluate, Action dispose) : Scripted(evaluate), IDisposable
    {
        public void Dispose() => dispose();
    }

    private sealed class AsyncDisposable(ConcurrentQueue<string> disposals) : Disposable((_, _) => 0, () => disposals.Enqueue("twice")), IAsyncDisposable
    {
        public async ValueTask DisposeAsync()
        {
            await Task.Yield();
            disposals.Enqueue("asynchronous");
        }
    }
}
