using System.Collections.Concurrent;

namespace CreditStream.Models;

/// <summary>Gives each evaluation of a model a time limit. Any thread may call it.</summary>
/// <remarks>
/// A thread cannot be killed, so a model that hangs is left behind on a thread of its own. One that keeps hanging is
/// no longer run, which bounds both the threads left behind and the time spent waiting.
/// </remarks>
internal sealed class ModelWatchdog(TimeSpan timeout)
{
    private const int MaxTimeOutsInARow = 3;

    private readonly ConcurrentDictionary<IModel, int> _timeOutsInARow = [];

    /// <exception cref="ModelException">The model gave no answer in time, or is no longer run.</exception>
    public IReadOnlyList<ModelValue> Evaluate(IModel model, IssuerSnapshot issuer, CancellationToken stop)
    {
        if (_timeOutsInARow.GetValueOrDefault(model) >= MaxTimeOutsInARow)
        {
            throw new ModelException(
                $"The model is no longer run, because it timed out {MaxTimeOutsInARow} times in a row."
            );
        }

        using var giveUp = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var cancellation = giveUp.Token;
        var evaluation = Task.Factory.StartNew(
            () => model.Evaluate(issuer, cancellation),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        if (Task.WaitAny([evaluation], (int)timeout.TotalMilliseconds, stop) < 0)
        {
            giveUp.Cancel();
            _timeOutsInARow.AddOrUpdate(model, 1, (_, count) => count + 1);
            throw new ModelException(
                FormattableString.Invariant(
                    $"The model gave no answer in {timeout.TotalSeconds} s (see models.timeout_seconds)."
                )
            );
        }

        _timeOutsInARow[model] = 0;
        return evaluation.GetAwaiter().GetResult();
    }
}
