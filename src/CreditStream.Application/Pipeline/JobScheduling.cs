using System.Reactive.Linq;

namespace CreditStream.Application.Pipeline;

/// <summary>
/// The operator that schedules slow work, such as calibrations and second opinions, live or in a replay.
/// </summary>
internal static class JobScheduling
{
    /// <summary>
    /// At each tick, gives the results that are ready, and starts the next batch of jobs if the last is over. One
    /// batch runs at a time, and its results come in its order, on the ticks' thread.
    /// </summary>
    /// <param name="ticks">When to look.</param>
    /// <param name="findJobs">Gives the next batch, which may be empty. It is called on the ticks' thread.</param>
    /// <param name="run">Does one job, on the runner's threads.</param>
    /// <param name="runner">Decides whether a tick waits for its batch.</param>
    public static IObservable<TResult> RunInBatches<TTick, TJob, TResult>(
        this IObservable<TTick> ticks,
        Func<IReadOnlyList<TJob>> findJobs,
        Func<TJob, TResult> run,
        IJobRunner runner
    ) =>
        Observable.Create<TResult>(observer =>
        {
            Queue<Task<TResult>> batch = [];
            return ticks.Subscribe(_ => OnTick(), observer.OnError, observer.OnCompleted);

            void OnTick()
            {
                GiveFinished();
                if (batch.Count == 0 && findJobs() is { Count: > 0 } jobs)
                {
                    batch = new Queue<Task<TResult>>(runner.Start(jobs, run));
                    GiveFinished();
                }
            }

            void GiveFinished()
            {
                while (batch.TryPeek(out var first) && first.IsCompleted)
                {
                    observer.OnNext(batch.Dequeue().GetAwaiter().GetResult());
                }
            }
        });
}
