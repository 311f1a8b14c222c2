using CreditStream.Engine.Issuers;

namespace CreditStream.Engine.Snapshots;

/// <summary>Fields that a record must have, and times whose default stands for none.</summary>
internal static class FieldExtensions
{
    public static void WriteTimeUnlessUnset(this IFieldWriter fields, string name, DateTime time) =>
        fields.WriteTime(name, time == default ? null : time);

    public static DateTime ReadTimeOrUnset(this IFieldReader fields, string name) => fields.ReadTime(name) ?? default;

    public static string RequireText(this IFieldReader fields, string name) =>
        fields.ReadText(name) ?? throw Missing(name, "text");

    public static double RequireNumber(this IFieldReader fields, string name) =>
        fields.ReadNumber(name) ?? throw Missing(name, "a number");

    public static long RequireWhole(this IFieldReader fields, string name) =>
        fields.ReadWhole(name) ?? throw Missing(name, "a whole number");

    public static DateTime RequireTime(this IFieldReader fields, string name) =>
        fields.ReadTime(name) ?? throw Missing(name, "a time");

    public static DateOnly RequireDate(this IFieldReader fields, string name) =>
        fields.ReadDate(name) ?? throw Missing(name, "a date");

    public static T RequireChoice<T>(this IFieldReader fields, string name)
        where T : struct, Enum => fields.ReadChoice<T>(name) ?? throw Missing(name, "a word that this release knows");

    public static Tenor RequireTenor(this IFieldReader fields, string name) =>
        fields.ReadTenor(name) ?? throw Missing(name, "text");

    public static Tenor? ReadTenor(this IFieldReader fields, string name)
    {
        if (fields.ReadText(name) is not { } text)
        {
            return null;
        }

        return Tenor.TryParse(text, out var tenor)
            ? tenor
            : throw new FormatException(Problem.Invalid(name, text, "a tenor such as 5Y").Detail);
    }

    /// <summary>Every record about an issuer starts with its key.</summary>
    public static void WriteIssuer(this IFieldWriter fields, IssuerState issuer)
    {
        fields.WriteText("issuer", issuer.Id);
        fields.WriteText("currency", issuer.Currency);
    }

    /// <summary>Finds or adds the issuer that a record is about.</summary>
    public static IssuerState ReadIssuer(this IFieldReader fields, Book book)
    {
        var id = fields.RequireText("issuer");
        var currency = fields.RequireText("currency");
        var issuer = book.OpenIssuer(new IssuerKey(id, currency));
        return issuer.Failed ? throw new FormatException(issuer.Problem.Detail) : issuer.Value;
    }

    private static FormatException Missing(string name, string expected) => new(Problem.Missing(name, expected).Detail);
}
