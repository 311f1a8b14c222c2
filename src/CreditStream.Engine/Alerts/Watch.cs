namespace CreditStream.Engine;

/// <summary>One kind of alert of one issuer: whether it is open, and the wait for both markets before it opens or closes.</summary>
internal struct Watch
{
    /// <summary>Curves that come at least this often are waited for, since bonds can show a move in rates before they do.</summary>
    private static readonly TimeSpan TickingCurve = TimeSpan.FromMinutes(5);

    private static readonly TimeSpan MaxCdsWait = TimeSpan.FromDays(5);

    /// <summary>The default while closed.</summary>
    public DateTime OpenedAt;
    public Severity Severity;
    public double ThresholdBp;
    public double PeakBp;

    /// <summary>When the wait began, or the default when there is none.</summary>
    public DateTime Onset;

    /// <summary>When both markets had been quoted enough, or the default until then.</summary>
    public DateTime SettledAt;

    public Tally Bonds;
    public Tally Cds;

    public readonly bool IsOpen => OpenedAt != default;

    public readonly bool IsWaiting => Onset != default;

    public void StopWaiting() => (Onset, SettledAt, Bonds, Cds) = (default, default, default, default);

    /// <summary>Starts or continues the wait.</summary>
    /// <returns>Whether it is over.</returns>
    public bool Wait(IssuerState issuer, AlertSettings settings)
    {
        var now = issuer.AsOf;
        Onset = IsWaiting ? Onset : now;
        foreach (ref readonly var member in issuer.Set.Members)
        {
            Bonds.Note(member.Bond.Good.Time, Onset);
        }

        Cds.Note(issuer.Cds.Good.Time, Onset);
        if (
            SettledAt == default
            && Bonds.Confirms(Onset, settings)
            && (Cds.Confirms(Onset, settings) || HasOutwaited(issuer.Cds, now, settings))
            && !AwaitsCurve(issuer)
        )
        {
            SettledAt = now;
        }

        return SettledAt != default;
    }

    /// <summary>The bonds must have been quoted in full, so that a weekend between two closes is not taken for silence.</summary>
    private readonly bool HasOutwaited(Instrument cds, DateTime now, AlertSettings settings)
    {
        var usualGap = cds.Prior.Exists ? cds.Latest.Time - cds.Prior.Time : TimeSpan.FromHours(8);
        var patience = 3 * usualGap < MaxCdsWait ? 3 * usualGap : MaxCdsWait;
        var silence = now - (cds.Latest.Time > Onset ? cds.Latest.Time : Onset);
        return Bonds.Count >= settings.ConfirmQuotes && silence >= patience && silence >= settings.QuietCds;
    }

    private readonly bool AwaitsCurve(IssuerState issuer) =>
        issuer.Market.Benchmark.AsOf(issuer.AsOf) is { } latest
        && latest.Time < Onset
        && issuer.Market.Benchmark.AsOf(latest.Time.AddTicks(-1)) is { } previous
        && latest.Time - previous.Time is var gap
        && gap <= TickingCurve
        && issuer.AsOf - latest.Time < 2 * gap;

    /// <summary>The distinct times at which one market was quoted since the onset.</summary>
    internal struct Tally
    {
        public int Count;
        public DateTime Last;

        public void Note(DateTime time, DateTime onset)
        {
            if (time >= onset && time > Last)
            {
                (Count, Last) = (Count + 1, time);
            }
        }

        public readonly bool Confirms(DateTime onset, AlertSettings settings) =>
            Count >= settings.ConfirmQuotes || Last - onset >= settings.ConfirmAfter;
    }
}
