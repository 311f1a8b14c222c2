namespace CreditStream.Engine.Alerts;

/// <summary>The distinct times at which one market has been quoted since a wait began.</summary>
internal struct QuoteTally
{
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

    public readonly bool Confirms(DateTime onset, AlertSettings settings) =>
        Count >= settings.ConfirmQuotes || Last - onset >= settings.ConfirmAfter;
}
