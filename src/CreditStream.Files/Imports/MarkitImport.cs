namespace CreditStream.Files;

/// <summary>Markit composites, of one day for many names or of one name over many days. Spreads are fractions unless they have a percent sign.</summary>
internal static class MarkitImport
{
    /// <summary>The less restructuring a contract covers, the nearer it is to paying for default alone. The 2014 definitions come first.</summary>
    private static readonly string[] Clauses = ["XR14", "XR", "MR14", "MR", "MM14", "MM", "CR14", "CR"];

    /// <summary>Of a name's rows for one day and currency, takes the senior unsecured one with a five-year spread and the first of the clauses.</summary>
    public static IEnumerable<Input> Read(string path, ReadOptions options, Notes notes)
    {
        using var file = new Download(
            path,
            options,
            notes,
            "a Markit composite: Date, Ticker, Tier, Ccy, DocClause, Spread5y and so on",
            header => Download.Has(header, "date", "ticker", "tier", "ccy", "spread5y")
        );
        var tenors = file
            .Header.Select(name =>
                name.StartsWith("spread", StringComparison.OrdinalIgnoreCase)
                && Tenor.TryParse(name.AsSpan(6), out var tenor)
                    ? tenor
                    : (Tenor?)null
            )
            .ToArray();
        Dictionary<(DateTime, string, string), (int Rank, List<Input> Quotes)> chosen = [];
        long junior = 0,
            passedOver = 0;
        while (file.Next())
        {
            if (file.Problem is null && !file.Text("tier").Equals("SNRFOR", StringComparison.OrdinalIgnoreCase))
            {
                junior++;
                continue;
            }

            var (time, issuer, currency) = (
                file.Close(file.Column("date")),
                file.Text("ticker"),
                file.Text("ccy").ToUpperInvariant()
            );
            var recovery = file.Number(file.Column("recovery"), NumberUnit.Fraction, NumberUnit.Fraction);
            List<CdsQuote> quotes =
            [
                .. tenors
                    .Select(
                        (tenor, column) =>
                            tenor is not null && file.Number(column, NumberUnit.Fraction, NumberUnit.Bp) is { } bp
                                ? new CdsQuote(time, issuer, currency, tenor.Value, bp, recovery)
                                : (CdsQuote?)null
                    )
                    .OfType<CdsQuote>(),
            ];
            if (file.Problem is not null)
            {
                yield return file.InputOf(MarketEvent.From(default(CdsQuote)));
                continue;
            }

            var clause = Array.IndexOf(Clauses, file.Text("docclause").ToUpperInvariant());
            var rank =
                (quotes.Exists(quote => quote.Tenor == Tenor.FromYears(5)) ? 0 : 100)
                + (clause < 0 ? Clauses.Length : clause);
            var known = chosen.TryGetValue((time, issuer, currency), out var rival);
            passedOver += known ? 1 : 0;
            if (!known || rank < rival.Rank)
            {
                chosen[(time, issuer, currency)] = (
                    rank,
                    quotes.ConvertAll(quote => file.InputOf(MarketEvent.From(quote)))
                );
            }
        }

        if (junior + passedOver > 0)
        {
            notes.Add(
                $"{file.Name}: left out {junior:N0} rows of tiers other than SNRFOR, and {passedOver:N0} with a less preferred clause."
            );
        }

        foreach (var input in chosen.Values.SelectMany(row => row.Quotes))
        {
            yield return input;
        }
    }
}
