using System.Text.RegularExpressions;
using CreditStream.Files.Cells;
using CreditStream.Files.Columns;
using CreditStream.Files.Inputs;
using CreditStream.Files.Markets;
using CreditStream.Files.Rules;
using CreditStream.Files.Tables;
using CreditStream.Formats.Mappings;

namespace CreditStream.Files.Wide;

/// <summary>Reads a header such as "ACME CORP SNR XR14 5Y $ - CDS PREM. MID" as a name and what describes it.</summary>
internal static partial class LabelParser
{
    /// <summary>Words that stand around a name and say nothing.</summary>
    private static readonly HashSet<string> Fillers =
    [
        .. ColumnKind.Names(
            "px, last, close, par, prem, premium, rate, rates, red, clean, bond, bonds, pct, conv, cnv, d14, quote"
        ),
    ];

    /// <summary>Fillers that also begin names, as in RED HAT.</summary>
    private static readonly HashSet<string> FirstWordsOfNames = ["red", "par", "clean", "premium"];

    /// <summary>Bloomberg ends a security's name with its market.</summary>
    private static readonly HashSet<string> MarketSectors = ["corp", "govt", "curncy", "index"];

    private static readonly HashSet<string> OtherMeasures =
    [
        .. ColumnKind.Names(
            "open, high, low, volume, change, chg, return, returns, rating, depth, duration, dur, unnamed, error"
        ),
    ];

    private static readonly HashSet<string> OtherRates =
    [
        .. ColumnKind.Names(
            "forward, fwd, inflation, real, indexed, tips, breakeven, slope, minus, open, high, low, volume, "
                + "change, chg"
        ),
    ];

    /// <param name="text">One cell of a header.</param>
    /// <param name="kind">The kind of file. A curve's labels have no names.</param>
    public static SeriesLabel Parse(string text, FileKind kind)
    {
        if (text.Length > CellText.MaxChars || IsExchangeRate(text))
        {
            return new SeriesLabel { IsOtherMeasure = true };
        }

        if (DateText.IsWrittenAsDate(text))
        {
            return new SeriesLabel { Time = text };
        }

        return kind.Sides is null
            ? ParseRate(text)
            : ParseQuote(text, hasBondIds: kind.Layout.Find("bond_id") is not null);
    }

    /// <summary>
    /// What the titles above a table, its sheet's name and its file's name say about all of its columns.
    /// </summary>
    public static SeriesLabel Surroundings(Sheet sheet, IEnumerable<string[]> titles, FileKind kind)
    {
        string[] texts =
        [
            .. titles.SelectMany(cells => cells),
            sheet.Title ?? "",
            FileSearch.DistinctPart(sheet.FileName, kind.Name),
        ];
        var said = texts.Aggregate(SeriesLabel.None, (label, text) => label.Or(Describe(text, kind)));
        return said with { Time = null, Field = null, IsOtherMeasure = false, SaysCds = false };
    }

    /// <summary>What a text says if none of it is a name.</summary>
    public static SeriesLabel Describe(string text, FileKind kind)
    {
        if (kind.Sides is null || text.Length > CellText.MaxChars || DateText.IsWrittenAsDate(text))
        {
            return Parse(text, kind);
        }

        var described = WordsOf(text, out var tenor)
            .Aggregate(SeriesLabel.None, (label, word) => label.Or(word.Meaning ?? SeriesLabel.None));
        return described with { Tenor = tenor };
    }

    private static bool IsExchangeRate(string text) =>
        CurrencyPair().Match(text) is { Success: true } pair
        && pair.Groups["currency"].Captures.All(currency => CellText.IsCurrency(currency.Value));

    private static SeriesLabel ParseRate(string text)
    {
        var words = Synonyms.Words(text);
        var label = new SeriesLabel
        {
            Tenor = LabelTenors.Find(text)?.Tenor ?? (Tenor.TryParse(text, out var alone) ? alone : null),
            Currency = text.Split([' ', '_', '.', '-', '(', ')']).FirstOrDefault(CellText.IsCurrency),
            Curve = words.Select(CurveOf).Where(curve => curve is not null).Max(),
            RateType = words.Any(word => word is "spot" or "zero") ? RateType.Zero : null,
            Side = words.Select(SideJoin.SideOf).FirstOrDefault(side => side is not null),
            IsOtherMeasure =
                words.Any(OtherRates.Contains)
                || LabelTenors.HasTwo(text)
                || text.Contains("bank discount", StringComparison.OrdinalIgnoreCase),
        };
        return RateTickers.Find(text)?.Or(label) ?? label;
    }

    private static CurveKind? CurveOf(string word) =>
        Vocabulary<CurveKind>.TryParse(word, out var curve) ? curve : null;

    private static SeriesLabel ParseQuote(string text, bool hasBondIds)
    {
        var words = WordsOf(text, out var tenor);
        if (hasBondIds && words.Find(word => BondIdMatcher.LooksLikeIsin(text[word.Place])) is { } isin)
        {
            return Described(words.Except([isin])) with { Name = text[isin.Place] };
        }

        var name = NameAmong(words, hasBondIds);
        var label = Described(words.Except(name)) with { Tenor = tenor };
        return name.Count == 0
            ? label
            : label with
            {
                Name = WithClosingMarks(text, name[0].Place.Start..name[^1].Place.End),
            };
    }

    private static SeriesLabel Described(IEnumerable<Word> words) =>
        words.Aggregate(SeriesLabel.None, (label, word) => label.Or(word.Meaning ?? SeriesLabel.None));

    /// <summary>
    /// The name runs from the first unknown word to the last one before anything that only describes.
    /// </summary>
    private static List<Word> NameAmong(List<Word> words, bool hasBondIds)
    {
        var endsInSector =
            words.Count > 1
            && MarketSectors.Contains(words[^1].Text)
            && (hasBondIds || words.Exists(word => word.EndsName));
        var candidates = endsInSector && (hasBondIds || words[^2].Meaning is not null) ? words[..^1] : words;
        var name = candidates[StartOfName(candidates)..].TakeWhile(word => !word.EndsName).ToList();
        if (name.Count > 0)
        {
            return name[..(name.FindLastIndex(word => word.Meaning is null) + 1)];
        }

        // A ticker can look like a currency, a tier or a clause, as COP and CR do.
        return candidates is [{ MayBeTicker: true } first, ..] ? [first] : [];
    }

    /// <summary>The place of the name's first word, which is the first unknown one with two exceptions.</summary>
    private static int StartOfName(List<Word> words)
    {
        var firstUnknown = words.FindIndex(word => word.Meaning is null);
        if (firstUnknown < 0)
        {
            return words.Count;
        }

        // Vendors that give a tier put the whole name before it, as in "E.ON SE SNR MM14 5Y".
        var isBeforeTier =
            words.Skip(firstUnknown).Any(word => word.Meaning?.Tier is not null)
            && !words.Take(firstUnknown).Any(word => word.EndsName);
        if (isBeforeTier)
        {
            return 0;
        }

        return firstUnknown == 1 && FirstWordsOfNames.Contains(words[0].Text) ? 0 : firstUnknown;
    }

    /// <summary>Keeps the full stop of "Inc." and the bracket of "Korea (South)".</summary>
    private static string WithClosingMarks(string text, Range place)
    {
        var end = place.End.Value;
        var closesBracket = text[place].Contains('(', StringComparison.Ordinal) && text.AsSpan(end).StartsWith(')');
        var endsAbbreviation = text.AsSpan(end) is "." || text.AsSpan(end).StartsWith(". ");
        return text[place.Start..(closesBracket || endsAbbreviation ? end + 1 : end)];
    }

    private static List<Word> WordsOf(string text, out Tenor? tenor)
    {
        var found = LabelTenors.Find(text);
        tenor = found?.Tenor;

        // A mark in the tenor's place parts it from a word that it touches, as in Spread5y.
        var (start, length) = found?.Place.GetOffsetAndLength(text.Length) ?? (0, 0);
        var marked = length == 0 ? text : text.Remove(start, length).Insert(start, "\0".PadRight(length));
        var isDatastream = text.Contains("CDS PREM", StringComparison.Ordinal);
        return [.. WordPattern().Matches(marked).Select(match => Word.Of(match, isDatastream))];
    }

    [GeneratedRegex(@"\0|[^\s\0_.,:;/()\[\]@=%-]+")]
    private static partial Regex WordPattern();

    [GeneratedRegex("^(?<currency>[A-Z]{3})/?(?<currency>[A-Z]{3})( Curncy|=X?)?$")]
    private static partial Regex CurrencyPair();

    /// <param name="Text">The word in lower case.</param>
    /// <param name="Place">Where it is in the header.</param>
    /// <param name="Meaning">Null for a word that can only be part of a name.</param>
    private sealed record Word(string Text, Range Place, SeriesLabel? Meaning)
    {
        /// <summary>Whether no name has this word inside it.</summary>
        public bool EndsName => Text is "\0" or "cds" || Meaning is { Tier: not null } or { Clause: not null };

        public bool MayBeTicker =>
            Meaning is { Currency: not null } or { Tier: not null } or { Clause: not null } && Text.Length > 1;

        public static Word Of(Match match, bool isDatastream)
        {
            var lower = match.Value.ToLowerInvariant();
            return new Word(
                lower,
                match.Index..(match.Index + match.Length),
                MeaningOf(match.Value, lower, isDatastream)
            );
        }

        private static SeriesLabel? MeaningOf(string written, string lower, bool isDatastream) =>
            lower switch
            {
                "\0" => SeriesLabel.None,
                "cds" => new() { SaysCds = true },
                "sr" or "snr" or "senior" or "snrfor" or "sub" or "subordinated" or "sublt2" or "snrlac" or "secdom" =>
                    new() { Tier = written },
                "sla" => new() { Tier = "SNRLAC" },
                "$" or "u$" or "us$" => new() { Currency = "USD" },
                "€" => new() { Currency = "EUR" },
                "£" => new() { Currency = "GBP" },
                "e" when isDatastream => new() { Currency = "EUR" },
                "y" when isDatastream => new() { Currency = "JPY" },
                "upfront" => new() { Field = "upfront_pct" },
                "recovery" => new() { Field = "recovery" },
                _ when Clauses.IsClause(written) => new() { Clause = written },
                _ when CellText.IsCurrency(written) => new() { Currency = written },
                _ when SideJoin.SideOf(lower) is { } side => new() { Side = side },
                _ when BondQuoteSides.TypeOfWord(lower) is { } type => new() { QuoteType = type },
                _ when OtherMeasures.Contains(lower) && written != "LOW" => new() { IsOtherMeasure = true },
                _ => Fillers.Contains(lower) ? SeriesLabel.None : null,
            };
    }
}
