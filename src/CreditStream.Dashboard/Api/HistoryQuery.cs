using CreditStream.Formats.Encodings;
using CreditStream.Formats.Mappings;
using CreditStream.History.Reading;

namespace CreditStream.Dashboard.Api;

/// <summary>How fine a history is wanted.</summary>
internal enum Resolution
{
    /// <summary>The finest that suits the range.</summary>
    Auto,

    /// <summary>The results that the board holds in memory.</summary>
    Tick,

    Minute,
    Day,
}

/// <summary>
/// The parameters of a request for the past. One that is wrong throws a <see cref="RequestException"/>.
/// </summary>
internal sealed class HistoryQuery(IQueryCollection parameters)
{
    public IssuerQuery Filter => new(this["issuer"], this["currency"]);

    public IssuerKey Issuer =>
        Filter is { Issuer: { } issuer, Currency: { } currency }
            ? new IssuerKey(issuer, currency)
            : throw RequestException.IssuerNotGiven();

    public TimeRange Range
    {
        get
        {
            var from = TimeOf("from", timeOfDay: TimeOnly.MinValue) ?? TimeRange.All.From;
            var to = TimeOf("to", timeOfDay: new TimeOnly(23, 59, 59, 999, 999)) ?? TimeRange.All.To;
            return from <= to
                ? new TimeRange(from, to)
                : throw RequestException.Invalid("to", this["to"] ?? "", "a time after from");
        }
    }

    /// <summary>A request with no range and no resolution gets the results in memory.</summary>
    public Resolution Resolution =>
        this["resolution"] switch
        {
            null => Range == TimeRange.All ? Resolution.Tick : Resolution.Auto,
            var word when Vocabulary<Resolution>.TryParse(word, out var chosen) => chosen,
            var word => throw RequestException.Invalid("resolution", word, Vocabulary<Resolution>.Choices),
        };

    /// <summary>
    /// Null for a parameter that was not given. No id has a control character, and PostgreSQL refuses one.
    /// </summary>
    public string? this[string name] =>
        (string?)parameters[name] switch
        {
            { } text when text.Any(char.IsControl) => throw RequestException.Invalid(name, text, "printable text"),
            var text => text,
        };

    private DateTime? TimeOf(string name, TimeOnly timeOfDay)
    {
        if (this[name] is not { Length: > 0 } text)
        {
            return null;
        }

        if (IsoText.TryParseDate(text, out var date))
        {
            return date.ToDateTime(timeOfDay, DateTimeKind.Utc);
        }

        // An offset's plus sign arrives as a space unless it was escaped.
        return IsoText.TryParseTime(text.Replace(' ', '+'), out var time)
            ? time
            : throw RequestException.Invalid(
                name,
                text,
                "a date such as 2024-04-25, or a time such as 2024-04-25T21:00:00Z"
            );
    }
}
