using Polly;
using Polly.Retry;

namespace CreditStream.Kafka.Retries;

/// <summary>
/// Repeats a blocking call for as long as its failure is one that can pass. Every such loop is this one.
/// </summary>
/// <param name="Backoff">The pauses between attempts.</param>
/// <param name="CanPass">Whether a failure is worth another attempt. Any other is thrown.</param>
internal sealed record RetryPolicy(Backoff Backoff, Func<Exception, bool> CanPass)
{
    /// <summary>After so many, the last failure is thrown. Null stands for no limit.</summary>
    public int? MaxAttempts { get; init; }

    /// <summary>A call that ran this long before it failed starts the pauses again from the first.</summary>
    public TimeSpan ForgetAfter { get; init; } = TimeSpan.MaxValue;

    /// <summary>Told of each failure that will be retried, and of the pause. It may throw to give up.</summary>
    public Action<Exception, TimeSpan>? OnRetry { get; init; }

    public void Run(Action call, CancellationToken stop) => BuildPipeline(stop).Execute(_ => call(), stop);

    /// <exception cref="OperationCanceledException">It was told to stop before the call succeeded.</exception>
    public T Run<T>(Func<T> call, CancellationToken stop) => BuildPipeline(stop).Execute(_ => call(), stop);

    private ResiliencePipeline BuildPipeline(CancellationToken stop)
    {
        var failuresInARow = 0;
        var attemptDueAt = Environment.TickCount64;
        var options = new RetryStrategyOptions
        {
            MaxRetryAttempts = MaxAttempts - 1 ?? int.MaxValue,
            ShouldHandle = attempt => ValueTask.FromResult(ShouldRetry(attempt.Outcome.Exception)),
            DelayGenerator = attempt => ValueTask.FromResult<TimeSpan?>(NoteFailure(attempt.Outcome.Exception!)),
        };
        return new ResiliencePipelineBuilder().AddRetry(options).Build();

        bool ShouldRetry(Exception? failure)
        {
            if (failure is null || !CanPass(failure))
            {
                return false;
            }

            stop.ThrowIfCancellationRequested();
            return true;
        }

        TimeSpan NoteFailure(Exception failure)
        {
            var ranFor = TimeSpan.FromMilliseconds(Environment.TickCount64 - attemptDueAt);
            failuresInARow = ranFor > ForgetAfter ? 1 : failuresInARow + 1;
            var pause = Backoff.PauseAfter(failuresInARow);
            OnRetry?.Invoke(failure, pause);
            attemptDueAt = Environment.TickCount64 + (long)pause.TotalMilliseconds;
            return pause;
        }
    }
}
