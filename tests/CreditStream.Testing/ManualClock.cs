namespace CreditStream.Testing;

internal sealed class ManualClock(DateTime start) : TimeProvider
{
    private TimeSpan _elapsed = TimeSpan.FromHours(1);

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public void Advance(TimeSpan time) => _elapsed += time;

    public override DateTimeOffset GetUtcNow() => start + _elapsed - TimeSpan.FromHours(1);

    public override long GetTimestamp() => _elapsed.Ticks;
}
