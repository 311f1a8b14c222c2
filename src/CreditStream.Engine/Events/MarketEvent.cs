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
    // The kinds share these fields, because an event is copied several times on its way and its size shows in every benchmark.
    private readonly string? _id,
        _currency;
    private readonly object? _payload;
    private readonly double _first,
        _second;
    private readonly Tenor _tenor;
    private readonly QuoteType _type;
    private readonly bool _hasFirst,
        _hasSecond;
    private readonly byte _kind;

    private MarketEvent(EventKind kind, DateTime time, object? payload, string? id = null) =>
        (_kind, Time, _payload, _id) = ((byte)kind, time, payload, id);

    private MarketEvent(in BondQuote quote)
        : this(EventKind.BondQuote, quote.Time, null, quote.BondId) =>
        (_type, _hasFirst, _first, _hasSecond, _second) = (
            quote.Type,
            quote.Bid.HasValue,
            quote.Bid ?? 0,
            quote.Ask.HasValue,
            quote.Ask ?? 0
        );

    private MarketEvent(in CdsQuote quote)
        : this(EventKind.CdsQuote, quote.Time, quote.Upfront, quote.Issuer) =>
        (_currency, _tenor, _first, _hasSecond, _second) = (
            quote.Currency,
            quote.Tenor,
            quote.SpreadBp,
            quote.Recovery.HasValue,
            quote.Recovery ?? 0
        );

    /// <summary>The UTC time that orders events, or <see cref="DateTime.MinValue"/> for terms that carry none.</summary>
    public DateTime Time { get; }

    internal EventKind Kind => (EventKind)_kind;

    /// <summary>The default for any other kind.</summary>
    internal BondQuote BondQuote =>
        Kind == EventKind.BondQuote
            ? new(Time, _id!, _type, _hasFirst ? _first : null, _hasSecond ? _second : null)
            : default;

    /// <summary>The default for any other kind.</summary>
    internal CdsQuote CdsQuote =>
        Kind == EventKind.CdsQuote
            ? new(Time, _id!, _currency!, _tenor, _first, _hasSecond ? _second : null)
            {
                Upfront = (UpfrontQuote?)_payload,
            }
            : default;

    /// <summary>A bond quote's bond, or a CDS quote's issuer and currency.</summary>
    internal (string? Bond, string? Issuer, string? Currency) QuotedIds =>
        (Kind == EventKind.BondQuote ? _id : null, Kind == EventKind.CdsQuote ? _id : null, _currency);

    internal CurveQuote Curve => (CurveQuote)_payload!;

    internal ModelParameters Parameters => (ModelParameters)_payload!;

    /// <summary>Null when the event withdraws the bond.</summary>
    internal Bond? Bond => _payload as Bond;

    /// <summary>Of terms, a withdrawal or a bond quote.</summary>
    internal string BondId => Bond?.Id ?? _id!;

    /// <summary>A bond's terms, new or corrected.</summary>
    public static MarketEvent From(Bond bond, DateTime? time = null) =>
        new(EventKind.Bond, time ?? DateTime.MinValue, bond);

    /// <summary>A curve.</summary>
    public static MarketEvent From(CurveQuote curve) => new(EventKind.Curve, curve.Time, curve);

    /// <summary>An issuer's parameters.</summary>
    public static MarketEvent From(ModelParameters parameters) =>
        new(EventKind.Parameters, parameters.EffectiveTime, parameters);

    /// <summary>A bond quote.</summary>
    public static MarketEvent From(BondQuote quote) => new(quote);

    /// <summary>A CDS quote.</summary>
    public static MarketEvent From(CdsQuote quote) => new(quote);

    /// <summary>Removes a bond and its quote.</summary>
    public static MarketEvent Withdrawal(string bondId) => new(EventKind.Bond, DateTime.MinValue, null, bondId);
}
