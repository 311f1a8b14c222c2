using System.Reactive.Concurrency;

namespace CreditStream.Application.Pipeline;

/// <summary>Where a batch of slow jobs runs.</summary>
internal interface IJobRunner
{
    /// <returns>A task for each job, in their order.</returns>
    IEnumerable<Task<TResult>> Start<TJob, TResult>(IReadOnlyList<TJob> jobs, Func<TJob, TResult> run);
}

/// <summary>Runs the jobs on every core and waits for them, so that threads change nothing in a replay.</summary>
internal sealed class BlockingJobRunner(CancellationToken stop) : IJobRunner
{
    public IEnumerable<Task<TResult>> Start<TJob, TResult>(IReadOnlyList<TJob> jobs, Func<TJob, TResult> run)
    {
        var results = new TResult[jobs.Count];
        Parallel.For(0, jobs.Count, new ParallelOptions { CancellationToken = stop }, i => results[i] = run(jobs[i]));
        return results.Select(Task.FromResult);
    }
}

/// <summary>Leaves the jobs to a scheduler and returns at once, so that a live stream never waits for them.</summary>
internal sealed class BackgroundJobRunner(IScheduler scheduler) : IJobRunner
{
    public IEnumerable<Task<TResult>> Start<TJob, TResult>(IReadOnlyList<TJob> jobs, Func<TJob, TResult> run) =>
        [.. jobs.Select(job => Schedule(() => run(job)))];

    private Task<TResult> Schedule<TResult>(Func<TResult> work)
    {
        var task = new Task<TResult>(work);
        scheduler.Schedule(() => task.RunSynchronously(TaskScheduler.Default));
        return task;
    }
}
