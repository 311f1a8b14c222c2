using CreditStream.Models;

namespace CreditStream.Files;

/// <summary>A market folder's optional <c>equity-quotes.csv</c>: its good rows in order of time, and the others.</summary>
internal sealed record EquityFile(IReadOnlyList<EquityQuote> Quotes, IReadOnlyList<Rejection> Rejections)
{
    public const string Name = "equity-quotes";

    public static EquityFile None { get; } = new([], []);

    public static EquityFile Read(
        string path,
        ReadOptions options,
        IssuerNames names,
        Notes notes,
        CancellationToken cancellation
    )
    {
        var fields = Layouts.EquityQuote.Fields;
        int[] Find(string[] header) =>
            Array.ConvertAll(fields, field =>
                Headers.Find(Array.ConvertAll(header, Synonyms.Squash), EventKind.CdsQuote, field.Name)
            );
        var source = new TableSource(path, options, notes, cells => Find(cells).Count(index => index >= 0));
        if (source.Header.Length == 0)
        {
            notes.Add($"{source.Name} is empty.");
            return None;
        }

        var columns = fields
            .Zip(Find(source.Header), (field, index) =>
                index >= 0
                    ? new Column(source.Name, source.Header[index], index, field, options, notes)
                    {
                        Order = options.DateOrder,
                        Decimal =
                            options.Decimal == default && source.Separator == ',' ? DecimalMark.Point : options.Decimal,
                    }
                    : throw new BadFileException(
                        $"{source.Name} has no {field.Name} column: its header is {source.ShownHeader}; expected {string.Join(", ", fields.Select(other => other.Name))}"
                    )
            )
            .ToList();

        var (row, width) = (
            new Row(Layouts.EquityQuote),
            Array.FindLastIndex(source.Header, name => name.Length > 0) + 1
        );
        List<EquityQuote> quotes = [];
        List<Rejection> rejections = [];
        using var table = source.OpenRows();
        while (table.Next())
        {
            cancellation.ThrowIfCancellationRequested();
            var problem = table.ShapeProblem(width) ?? Fill(row, table, columns);
            if (problem is null && OpinionRows.ReadEquity(row, names) is var quote && (problem = quote.Check()) is null)
            {
                quotes.Add(quote);
            }
            else
            {
                rejections.Add(new Rejection(new Origin(source.Name, table.Line, null, table.Original), problem));
            }
        }

        return new EquityFile([.. quotes.OrderBy(quote => quote.Time)], rejections);
    }

    private static Problem? Fill(Row row, Table table, List<Column> columns)
    {
        row.Reset();
        foreach (var column in columns)
        {
            var text = table[column.Index];
            if (
                column.IsNumeric
                && column.Decimal == default
                && NumberText.Evidence(text, out var either) == default
                && either
            )
            {
                return Problem.Invalid(
                    column.Field.Name,
                    text.ToString(),
                    "a number that can be read only one way, or --decimal"
                );
            }

            if (column.Read(text, null, row) is { } problem)
            {
                return problem;
            }
        }

        return row.FindMissing();
    }
}
