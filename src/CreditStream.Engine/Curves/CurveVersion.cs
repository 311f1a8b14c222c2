using CreditStream.Engine.Bonds;

namespace CreditStream.Engine.Curves;

/// <summary>One curve in a history, with what has been worked out from it.</summary>
internal sealed class CurveVersion(CurveQuote quote, long serial)
{
    /// <summary>No curve in a history has this serial.</summary>
    private const long RetainedSerial = -1;

    private CirPremium? _defaultPremium;

    public CurveQuote Quote { get; } = quote;

    public DateTime Time { get; } = quote.Time;

    /// <summary>Its serial is unique in the history, and never zero.</summary>
    public CurveId Id { get; } = new(quote.Kind, serial);

    /// <summary>A curve that one issuer has retained and no history holds.</summary>
    public static CurveVersion Retained(CurveQuote quote) => new(quote, RetainedSerial);

    /// <summary>The premium formula that every issuer without parameters of its own shares.</summary>
    public CirPremium DefaultPremium(EngineSettings settings) => _defaultPremium ??= Premium(settings.Cir, settings);

    public CirPremium Premium(CirParameters cir, EngineSettings settings) =>
        new(cir, Quote.Discount, BracketingSet.HorizonYears, settings.Premium);

    /// <summary>Frees several times the version's own size. It is worked out again if a late quote needs it.</summary>
    public void DropPremium() => _defaultPremium = null;
}
