using CreditStream.Files.Inputs;
using CreditStream.Files.Kinds;
using CreditStream.Formats.Mappings;
using CreditStream.Models.Runs;

namespace CreditStream.Files.Markets;

/// <summary>The share quotes of a market folder's optional <c>equity-quotes.csv</c>.</summary>
/// <param name="Quotes">The good rows, in order of time.</param>
/// <param name="Rejections">The other rows, in the file's order.</param>
internal sealed record EquityFile(IReadOnlyList<EquityQuote> Quotes, IReadOnlyList<Rejection> Rejections)
{
    public static EquityFile None { get; } = new([], []);

    /// <summary>Resolves aliases and checks each quote, since shares never reach the engine's own checks.</summary>
    public static EquityFile Read(InputFile file, IssuerNames names, CancellationToken cancellation)
    {
        var tables = file
            .Tables.Select(table => Read(file.OpenRows(table, FileKinds.EquityQuotes), names, cancellation))
            .ToList();
        var quotes = tables.SelectMany(table => table.Quotes).OrderBy(quote => quote.Time);
        return tables.Count == 0
            ? None
            : new EquityFile([.. quotes], [.. tables.SelectMany(table => table.Rejections)]);
    }

    private static EquityFile Read(
        InputRowReader<EquityQuote> reader,
        IssuerNames names,
        CancellationToken cancellation
    )
    {
        using var rows = reader;
        List<EquityQuote> quotes = [];
        List<Rejection> rejections = [];
        while (rows.Next())
        {
            cancellation.ThrowIfCancellationRequested();
            var problem = rows.Read(out var quote);
            if (problem is null)
            {
                quote = quote with { Issuer = names.IdOf(quote.Issuer) };
                problem = quote.Check();
            }

            if (problem is null)
            {
                quotes.Add(quote);
            }
            else
            {
                rejections.Add(new Rejection(rows.Origin, problem));
            }
        }

        return new EquityFile(quotes, rejections);
    }
}
