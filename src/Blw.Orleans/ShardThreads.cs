using System.Collections.Concurrent;

namespace Blw.Orleans;

/// <summary>Runs the shards of a process in order on one thread for each core, apart from the pool that Orleans answers on.</summary>
internal sealed class ShardThreads : TaskScheduler
{
    /// <summary>The user's own tasks and Orleans' continuations belong on the pool.</summary>
    private const TaskCreationOptions OnlyThisWork =
        TaskCreationOptions.HideScheduler | TaskCreationOptions.DenyChildAttach | TaskCreationOptions.RunContinuationsAsynchronously;

    private static readonly BlockingCollection<Task> Waiting = [];
    private static readonly ShardThreads Instance = new();

    private ShardThreads()
    {
        for (var i = 0; i < MaximumConcurrencyLevel; i++)
            new Thread(Work) { IsBackground = true, Name = "Blw shard" }.UnsafeStart();
    }

    public override int MaximumConcurrencyLevel => Environment.ProcessorCount;

    /// <summary>Work that is canceled while it waits never starts.</summary>
    public static Task<T> Run<T>(Func<T> work, CancellationToken cancellationToken) => Task.Factory.StartNew(work, cancellationToken, OnlyThisWork, Instance);

    protected override void QueueTask(Task task) => Waiting.Add(task);

    protected override bool TryExecuteTaskInline(Task task, bool taskWasPreviouslyQueued) => false;

    protected override IEnumerable<Task> GetScheduledTasks() => Waiting.ToArray();

    private void Work()
    {
        while (true)
        {
            try
            {
                TryExecuteTask(Waiting.Take());
            }
            catch (ThreadInterruptedException)
            {
                // It was meant for a shard that has returned since, and must not end the silo's process.
            }
        }
    }
}
