namespace CreditStream.Application.Monitoring;

/// <summary>Whether a worker is alive and doing its job. The worker writes it, and any thread may read it.</summary>
internal sealed class WorkerHealth(TimeProvider clock, Func<string?>? registryOutage = null)
{
    /// <summary>
    /// Every blocking call returns within seconds, so a worker silent for this long is worth restarting.
    /// </summary>
    private static readonly TimeSpan StuckAfter = TimeSpan.FromSeconds(60);

    private long _lastSignOfLife = clock.GetTimestamp();
    private volatile string? _brokerProblem;
    private volatile string? _activity = "starting";

    private volatile bool _isBehind;

    /// <summary>Whether more than a batch of inputs is waiting.</summary>
    public bool IsBehind
    {
        get => _isBehind;
        set => _isBehind = value;
    }

    /// <summary>Null while the worker is alive. An outage is no reason to restart it.</summary>
    public string? WhyDead
    {
        get
        {
            var silence = clock.GetElapsedTime(Interlocked.Read(ref _lastSignOfLife));
            return silence > StuckAfter
                ? FormattableString.Invariant($"the worker has been stuck for {silence.TotalSeconds:F0} seconds")
                : null;
        }
    }

    /// <summary>Null while every partition that it owns is being processed.</summary>
    public string? WhyNotReady =>
        WhyDead
        ?? WaitingFor("the broker", _brokerProblem)
        ?? WaitingFor("the schema registry", registryOutage?.Invoke())
        ?? _activity;

    /// <summary>Notes what the worker is doing in place of processing, or null.</summary>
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

    public void NoteAlive() => Interlocked.Exchange(ref _lastSignOfLife, clock.GetTimestamp());

    private static string? WaitingFor(string what, string? cause) =>
        cause is null ? null : $"waiting for {what}: {cause}";
}
