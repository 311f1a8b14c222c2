using CreditStream.Files.Rules;

namespace CreditStream.Files.Wide;

/// <summary>
/// What the header of a wide table's column says about its numbers. Whatever it does not say is null.
/// </summary>
internal sealed record SeriesLabel
{
    public static SeriesLabel None { get; } = new();

    /// <summary>An issuer's name or a bond's id.</summary>
    public string? Name { get; init; }

    public Tenor? Tenor { get; init; }

    public string? Currency { get; init; }

    public string? Tier { get; init; }

    public string? Clause { get; init; }

    public CurveKind? Curve { get; init; }

    public RateType? RateType { get; init; }

    /// <summary>The date as written, in a table with a column for each day.</summary>
    public string? Time { get; init; }

    /// <summary>Whether a bond's numbers are prices, yields or spreads.</summary>
    public QuoteType? QuoteType { get; init; }

    public Side? Side { get; init; }

    /// <summary>The field that the numbers fill, if it is not the quote's usual one.</summary>
    public string? Field { get; init; }

    /// <summary>Whether the numbers are something that no field takes, such as volumes or forward rates.</summary>
    public bool IsOtherMeasure { get; init; }

    /// <summary>Whether the header has the word CDS.</summary>
    public bool SaysCds { get; init; }

    /// <summary>This label without what tells apart the numbers of one instrument.</summary>
    public SeriesLabel Instrument => this with { QuoteType = null, Side = null, Field = null, SaysCds = false };

    /// <summary>This label, with what it does not say taken from another. The name is never taken.</summary>
    public SeriesLabel Or(SeriesLabel other) =>
        this with
        {
            Tenor = Tenor ?? other.Tenor,
            Currency = Currency ?? other.Currency,
            Tier = Tier ?? other.Tier,
            Clause = Clause ?? other.Clause,
            Curve = Curve ?? other.Curve,
            RateType = RateType ?? other.RateType,
            Time = Time ?? other.Time,
            QuoteType = QuoteType ?? other.QuoteType,
            Side = Side ?? other.Side,
            Field = Field ?? other.Field,
            IsOtherMeasure = IsOtherMeasure || other.IsOtherMeasure,
            SaysCds = SaysCds || other.SaysCds,
        };
}
