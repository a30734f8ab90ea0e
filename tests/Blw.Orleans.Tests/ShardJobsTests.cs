namespace Blw.Orleans.Tests;

/// <summary>Orders of messages, and silences, that a cluster cannot be made to show on demand.</summary>
public sealed class ShardJobsTests
{
    private readonly Clock clock = new();
    private readonly List<CancellationToken> started = [];
    private readonly ShardJobs jobs;

    // A job at 0 never ends.
    public ShardJobsTests() => jobs = new((point, token) =>
    {
        started.Add(token);
        return point[0] == 0 ? new TaskCompletionSource<ShardReply>().Task : Task.FromResult(new ShardReply(point[0], [], null));
    }, clock);

    [Fact]
    public async Task A_cancellation_that_overtakes_its_job_keeps_it_from_starting()
    {
        var job = Guid.NewGuid();
        jobs.Cancel(job);
        Assert.Equal(JobState.Gone, (await jobs.PollAsync(job, [1])).State);
        Assert.Empty(started);
    }

    [Fact]
    public async Task The_job_of_a_silent_caller_is_stopped_by_the_next_call_of_another()
    {
        var job = Guid.NewGuid();
        await jobs.PollAsync(job, [0]);
        clock.Minutes = 3;
        Assert.Equal(JobState.Running, (await jobs.PollAsync(job, null)).State);

        foreach (var (minutes, isStopped) in new[] { (4, false), (6, true) })
        {
            clock.Minutes = minutes;
            await jobs.PollAsync(Guid.NewGuid(), [1]);
            Assert.Equal(isStopped, started[0].IsCancellationRequested);
        }
    }

    [Fact]
    public async Task Only_the_latest_answer_is_kept()
    {
        var (first, second) = (Guid.NewGuid(), Guid.NewGuid());
        await jobs.PollAsync(first, [1]);
        await jobs.PollAsync(second, [2]);
        Assert.Equal((JobState.Gone, 2), ((await jobs.PollAsync(first, null)).State, (await jobs.PollAsync(second, null)).Value));
    }

    private sealed class Clock : TimeProvider
    {
        public int Minutes { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => 60 * Minutes;
    }
}
