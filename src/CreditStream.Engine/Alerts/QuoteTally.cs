namespace CreditStream.Engine.Alerts;

/// <summary>The distinct times at which one market has been quoted since a wait began.</summary>
internal struct QuoteTally
{
    /// <summary>Strong evidence needs this many quotes, since one could be a bad print.</summary>
    private const int QuotesWhenStrong = 2;

    /// <summary>It also needs this long, in which a CDS that lags a credit move would catch up.</summary>
    private static readonly TimeSpan WaitWhenStrong = TimeSpan.FromMinutes(8);

    public int Count;
    public DateTime Last;

    public void Note(DateTime quoteTime, DateTime onset)
    {
        if (quoteTime >= onset && quoteTime > Last)
        {
            Count++;
            Last = quoteTime;
        }
    }

    public readonly bool Confirms(DateTime onset, bool isStrong, AlertSettings settings)
    {
        var waited = Last - onset;
        var suitsStrongEvidence =
            Count >= Math.Max(QuotesWhenStrong, settings.ConfirmQuotes / 2) && waited >= WaitWhenStrong;
        return Count >= settings.ConfirmQuotes || waited >= settings.ConfirmAfter || (isStrong && suitsStrongEvidence);
    }
}
