using CreditStream.Files.Inputs;
using CreditStream.Files.Markets;
using CreditStream.Files.Tables;
using CreditStream.Files.Wide;
using CreditStream.Formats.Mappings;

namespace CreditStream.Files.Columns;

/// <summary>
/// The values that stand outside a table and hold for all of its rows. A row's own cell overrules them.
/// </summary>
internal static class GivenValues
{
    /// <summary>Each value's text, by its field's name. The user's answers come before what the file implies.</summary>
    public static Dictionary<string, string> For(
        RowSource source,
        FileKind kind,
        ColumnFinder finder,
        ReadOptions options,
        Notes notes
    )
    {
        var values = options
            .For(kind)
            .Values.ToDictionary(pair => pair.Key, pair => Expand(pair.Value, source.Sheet, kind));
        if (options.Currency is not null && kind.Layout.Find("currency") is not null)
        {
            values.TryAdd("currency", options.Currency);
        }

        if (finder.QuoteType is { } type)
        {
            values.TryAdd(BondQuoteSides.QuoteTypeField, type.Word());
        }

        var lacksTime =
            kind.Layout.Find("time") is { IsRequired: true } && !finder.Has("time") && !values.ContainsKey("time");
        if (lacksTime && AsOfDate.Find(source.Preamble) is { } date)
        {
            values["time"] = date;
            notes.Add($"{source.Name}: took the date of every row, {Problem.Show(date)}, from above the header.");
        }

        var lacksCurve = kind.Layout.Find("curve") is not null && !finder.Has("curve") && !values.ContainsKey("curve");
        if (lacksCurve && LabelParser.Surroundings(source.Sheet, source.Preamble, kind).Curve is { } curve)
        {
            values["curve"] = curve.Word();
            notes.Add($"{source.Name}: took it for the {curve.Word()} curve, from its name or title.");
        }

        return values;
    }

    /// <summary>
    /// A value may take the name of each file or sheet, for data that has one for each issuer or day.
    /// </summary>
    private static string Expand(string value, Sheet sheet, FileKind kind) =>
        value
            .Replace("{file}", FileSearch.DistinctPart(sheet.FileName, kind.Name), StringComparison.Ordinal)
            .Replace("{sheet}", sheet.Title ?? "", StringComparison.Ordinal);
}
