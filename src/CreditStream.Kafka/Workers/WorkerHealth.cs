namespace CreditStream.Kafka;

/// <summary>Whether a worker is alive and whether it is doing its job. The worker writes it and any thread may read it.</summary>
internal sealed class WorkerHealth(TimeProvider clock, Func<string?>? registryOutage = null)
{
    /// <summary>Every blocking call returns within seconds, so a worker silent for this long is stuck and worth restarting.</summary>
    private static readonly TimeSpan StuckAfter = TimeSpan.FromSeconds(60);

    private long _lastSign = clock.GetTimestamp();
    private volatile string? _brokerProblem;
    private volatile string? _activity = "starting";

    /// <summary>Null while the worker is alive. An outage is no reason to restart it.</summary>
    public string? WhyDead =>
        clock.GetElapsedTime(Interlocked.Read(ref _lastSign)) is var silence && silence > StuckAfter
            ? FormattableString.Invariant($"the worker has been stuck for {silence.TotalSeconds:F0} seconds")
            : null;

    /// <summary>Null while every partition it owns is being processed.</summary>
    public string? WhyNotReady =>
        WhyDead
        ?? (_brokerProblem is { } broker ? $"waiting for the broker: {broker}" : null)
        ?? (registryOutage?.Invoke() is { } registry ? $"waiting for the schema registry: {registry}" : null)
        ?? _activity;

    /// <summary>What the worker is doing instead of processing, or null.</summary>
    public void NoteActivity(string? activity)
    {
        _activity = activity;
        NoteAlive();
    }

    public void NoteBroker(string? problem)
    {
        _brokerProblem = problem;
        NoteAlive();
    }

    public void NoteAlive() => Interlocked.Exchange(ref _lastSign, clock.GetTimestamp());
}
