namespace CreditStream.Engine;

/// <summary>The kinds of input, in the order they are applied when their times are equal.</summary>
internal enum EventKind
{
    Bond,
    Parameters,
    Curve,
    BondQuote,
    CdsQuote,
}

/// <summary>Any one input of the engine. It is a struct, so that a stream of quotes allocates nothing.</summary>
public readonly struct MarketEvent
{
    private readonly object? _payload;
    private readonly BondQuote _bondQuote;
    private readonly CdsQuote _cdsQuote;

    private MarketEvent(EventKind kind, DateTime time, object? payload = null, BondQuote bondQuote = default, CdsQuote cdsQuote = default) =>
        (Kind, Time, _payload, _bondQuote, _cdsQuote) = (kind, time, payload, bondQuote, cdsQuote);

    /// <summary>The UTC time that orders events, or <see cref="DateTime.MinValue"/> for terms that carry none.</summary>
    public DateTime Time { get; }

    internal EventKind Kind { get; }

    internal BondQuote BondQuote => _bondQuote;

    internal CdsQuote CdsQuote => _cdsQuote;

    internal CurveQuote Curve => (CurveQuote)_payload!;

    internal ModelParameters Parameters => (ModelParameters)_payload!;

    /// <summary>Null when the event withdraws the bond.</summary>
    internal Bond? Bond => _payload as Bond;

    internal string BondId => Bond?.Id ?? (string)_payload!;

    /// <summary>A bond's terms, new or corrected.</summary>
    public static MarketEvent From(Bond bond, DateTime? time = null) => new(EventKind.Bond, time ?? DateTime.MinValue, bond);

    /// <summary>A curve.</summary>
    public static MarketEvent From(CurveQuote curve) => new(EventKind.Curve, curve.Time, curve);

    /// <summary>An issuer's parameters.</summary>
    public static MarketEvent From(ModelParameters parameters) => new(EventKind.Parameters, parameters.EffectiveTime, parameters);

    /// <summary>A bond quote.</summary>
    public static MarketEvent From(BondQuote quote) => new(EventKind.BondQuote, quote.Time, bondQuote: quote);

    /// <summary>A CDS quote.</summary>
    public static MarketEvent From(CdsQuote quote) => new(EventKind.CdsQuote, quote.Time, cdsQuote: quote);

    /// <summary>Removes a bond and its quote.</summary>
    public static MarketEvent Withdrawal(string bondId) => new(EventKind.Bond, DateTime.MinValue, bondId);
}
