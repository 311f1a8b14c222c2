namespace CreditStream.Engine;

/// <summary>Any one input of the engine. It is a struct, so that a stream of quotes allocates nothing.</summary>
/// <remarks>Asking an event for the part of another kind throws <see cref="InvalidOperationException"/>.</remarks>
public readonly struct MarketEvent
{
    // The kinds share these fields. An event is copied several times on its way, so its size shows in every benchmark.
    private readonly string? _bondOrIssuer;
    private readonly string? _currency;
    private readonly object? _payload;
    private readonly double _bidOrSpread;
    private readonly double _askOrRecovery;
    private readonly Tenor _tenor;
    private readonly QuoteType _quoteType;
    private readonly bool _hasBid;
    private readonly bool _hasAskOrRecovery;
    private readonly byte _kind;

    private MarketEvent(EventKind kind, DateTime time, object? payload, string? bondOrIssuer = null)
    {
        _kind = (byte)kind;
        _payload = payload;
        _bondOrIssuer = bondOrIssuer;
        Time = time;
    }

    private MarketEvent(in BondQuote quote)
        : this(EventKind.BondQuote, quote.Time, null, quote.BondId)
    {
        _quoteType = quote.Type;
        _hasBid = quote.Bid.HasValue;
        _bidOrSpread = quote.Bid ?? 0;
        _hasAskOrRecovery = quote.Ask.HasValue;
        _askOrRecovery = quote.Ask ?? 0;
    }

    private MarketEvent(in CdsQuote quote)
        : this(EventKind.CdsQuote, quote.Time, quote.Upfront, quote.Issuer)
    {
        _currency = quote.Currency;
        _tenor = quote.Tenor;
        _bidOrSpread = quote.SpreadBp;
        _hasAskOrRecovery = quote.Recovery.HasValue;
        _askOrRecovery = quote.Recovery ?? 0;
    }

    /// <summary>The UTC time that orders events, or <see cref="DateTime.MinValue"/> for terms that have none.</summary>
    public DateTime Time { get; }

    /// <summary>Which of the other properties hold the event.</summary>
    public EventKind Kind => (EventKind)_kind;

    /// <summary>The event as a bond quote.</summary>
    public BondQuote BondQuote =>
        Kind == EventKind.BondQuote
            ? new BondQuote(Time, _bondOrIssuer!, _quoteType, _hasBid ? _bidOrSpread : null, AskOrRecovery)
            : throw WrongKind();

    /// <summary>The event as a CDS quote.</summary>
    public CdsQuote CdsQuote =>
        Kind == EventKind.CdsQuote
            ? new CdsQuote(Time, _bondOrIssuer!, _currency!, _tenor, _bidOrSpread, AskOrRecovery)
            {
                Upfront = (UpfrontQuote?)_payload,
            }
            : throw WrongKind();

    /// <summary>The event as a curve.</summary>
    public CurveQuote Curve => _payload as CurveQuote ?? throw WrongKind();

    /// <summary>The event as an issuer's parameters.</summary>
    public ModelParameters Parameters => _payload as ModelParameters ?? throw WrongKind();

    /// <summary>The bond whose terms the event gives. It is null for a withdrawal, and for any other kind.</summary>
    public Bond? Bond => _payload as Bond;

    /// <summary>The bond that the event defines, withdraws or quotes.</summary>
    public string BondId =>
        Kind is EventKind.Bond or EventKind.BondQuote ? Bond?.Id ?? _bondOrIssuer! : throw WrongKind();

    /// <summary>The id that a quote is looked up by: its bond's, or for a CDS its issuer's. Otherwise null.</summary>
    internal string? QuotedId => Kind is EventKind.BondQuote or EventKind.CdsQuote ? _bondOrIssuer : null;

    /// <summary>Null for anything but a CDS quote.</summary>
    internal string? CdsCurrency => _currency;

    private double? AskOrRecovery => _hasAskOrRecovery ? _askOrRecovery : null;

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

    private InvalidOperationException WrongKind() => new($"An event of kind {Kind} has no such part.");
}
