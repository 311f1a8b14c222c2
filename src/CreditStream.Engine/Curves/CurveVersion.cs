namespace CreditStream.Engine;

/// <summary>One curve in a history.</summary>
/// <param name="quote">The curve.</param>
/// <param name="serial">Unique within the history and never zero, so that a cache can name the curve without keeping it alive.</param>
internal sealed class CurveVersion(CurveQuote quote, long serial)
{
    private CirPremium? _defaultPremium;
    private GridCurve[] _byLag = [];

    public CurveQuote Quote { get; } = quote;

    public DateTime Time { get; } = quote.Time;

    public long Serial { get; } = serial;

    /// <summary>A curve that one issuer has retained and no history holds. Its serial is unlike any in a history.</summary>
    public static CurveVersion Retained(CurveQuote quote) => new(quote, serial: -1);

    /// <summary>Shared by every issuer that has no parameters of its own.</summary>
    public CirPremium DefaultPremium(EngineSettings settings) => _defaultPremium ??= Premium(settings.Cir, settings);

    public CirPremium Premium(CirParameters cir, EngineSettings settings) =>
        new(cir, Quote.Discount, BracketingSet.HorizonYears, settings.Premium);

    public GridCurve OnGrid(int lagDays)
    {
        foreach (var curve in _byLag)
        {
            if (curve.LagDays == lagDays)
            {
                return curve;
            }
        }

        _byLag = [.. _byLag, new GridCurve(Quote.Discount, lagDays)];
        return _byLag[^1];
    }

    /// <summary>Frees what was worked out from the curve, which is several times its size. It comes back the same if a late quote needs it.</summary>
    public void DropCaches() => (_defaultPremium, _byLag) = (null, []);
}
