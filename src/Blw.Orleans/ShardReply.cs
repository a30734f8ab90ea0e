namespace Blw.Orleans;

[GenerateSerializer, Alias("blw.job-state")]
internal enum JobState
{
    Finished,
    Running,

    /// <summary>The job was stopped, never arrived, or began on a silo that the shard has left.</summary>
    Gone,
}

/// <summary>A value and a subgradient, or the text of the user's exception, which need not be serializable.</summary>
[GenerateSerializer, Immutable, Alias("blw.shard-reply")]
internal sealed record ShardReply(
    [property: Id(0)] double Value, [property: Id(1)] double[] Subgradient, [property: Id(2)] string? Failure, [property: Id(3)] JobState State = JobState.Finished)
{
    public static readonly ShardReply Running = new(double.NaN, [], null, JobState.Running);
    public static readonly ShardReply Gone = new(double.NaN, [], null, JobState.Gone);

    /// <summary>The silo's largest message, if the job is gone: its point may have been too large to arrive.</summary>
    [Id(4)]
    public int? MessageLimit { get; init; }
}
