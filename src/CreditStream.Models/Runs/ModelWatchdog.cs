using System.Collections.Concurrent;
using System.Globalization;
using CreditStream.Models.Issuers;

namespace CreditStream.Models.Runs;

/// <summary>Gives each evaluation of a model a time limit. Any thread may call it.</summary>
/// <remarks>
/// A thread cannot be killed, so a model that hangs is left behind on a thread of its own. One that keeps hanging is
/// no longer run, which bounds both the threads left behind and the time spent waiting.
/// </remarks>
internal sealed class ModelWatchdog(TimeSpan timeout)
{
    /// <summary>One time-out can come from a busy machine. This many in a row point to the model.</summary>
    private const int MaxTimeOutsInARow = 3;

    private readonly ConcurrentDictionary<IIssuerModel, int> _timeOutsInARow = [];

    /// <exception cref="ModelException">The model gave no answer in time, or is no longer run.</exception>
    public IReadOnlyList<ModelValue> Evaluate(IIssuerModel model, IssuerSnapshot issuer, CancellationToken stop)
    {
        if (_timeOutsInARow.GetValueOrDefault(model) >= MaxTimeOutsInARow)
        {
            throw new ModelException(
                $"The model is no longer run, because it timed out {MaxTimeOutsInARow} times in a row."
            );
        }

        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var evaluation = StartOnOwnThread(model, issuer, cancellation.Token);

        // Unlike Wait, WaitAny does not throw when the model has failed.
        var finishedIndex = Task.WaitAny([evaluation], (int)timeout.TotalMilliseconds, stop);
        if (finishedIndex < 0)
        {
            cancellation.Cancel();
            _timeOutsInARow.AddOrUpdate(model, 1, (_, count) => count + 1);
            var seconds = timeout.TotalSeconds.ToString(CultureInfo.InvariantCulture);
            throw new ModelException($"The model gave no answer in {seconds} s (see models.timeout_seconds).");
        }

        _timeOutsInARow[model] = 0;

        // This throws a model's own exception, where Result would wrap it in another.
        return evaluation.GetAwaiter().GetResult();
    }

    private static Task<IReadOnlyList<ModelValue>> StartOnOwnThread(
        IIssuerModel model,
        IssuerSnapshot issuer,
        CancellationToken cancellation
    ) =>
        Task.Factory.StartNew(
            () => model.Evaluate(issuer, cancellation),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
}
