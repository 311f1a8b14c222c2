using CreditStream.Dashboard.Board;
using Spectre.Console;
using Spectre.Console.Rendering;
using ConsoleTable = Spectre.Console.Table;

namespace CreditStream.Cli.Terminal;

/// <summary>Lays out the issuers' latest spreads as a table, with the widest liquidity spread first.</summary>
internal static class SpreadTable
{
    private static readonly string[] SpreadColumns = ["Bond", "Adj. CDS", "Non-default", "Liquidity"];

    public static IRenderable Render(MarketBoard board, int maxRows)
    {
        var rows = board.Read(() => CopyRows(board));
        if (rows.Count == 0)
        {
            return new Text("Waiting for the first spreads…");
        }

        var table = CreateEmptyTable();
        var shownCount = Math.Min(maxRows, rows.Count);
        var latestTime = rows.Max(row => row.Spread.Time);
        table.Caption($"Basis points, widest {shownCount} of {rows.Count}, at {latestTime:HH:mm:ss} UTC");

        var widestFirst = rows.OrderByDescending(row => row.Spread.LiquiditySpreadBp);
        foreach (var row in widestFirst.Take(maxRows))
        {
            table.AddRow(CellsOf(row));
        }

        return table;
    }

    private static List<IssuerRow> CopyRows(MarketBoard board)
    {
        List<IssuerRow> rows = [];
        foreach (var card in board.Cards)
        {
            if (card.Latest is { } spread)
            {
                rows.Add(new IssuerRow(spread, HasAlert: card.OpenAlerts.Count > 0));
            }
        }

        return rows;
    }

    private static ConsoleTable CreateEmptyTable()
    {
        var table = new ConsoleTable().Border(TableBorder.Simple);
        table.AddColumns("Issuer", "Ccy");
        foreach (var title in SpreadColumns)
        {
            table.AddColumn(new TableColumn(title).RightAligned());
        }

        // The last column marks alerts, and needs no title.
        table.AddColumn("");
        return table;
    }

    private static string[] CellsOf(IssuerRow row) =>
        [
            Markup.Escape(row.Spread.Issuer),
            Markup.Escape(row.Spread.Currency),
            $"{row.Spread.TotalSpreadBp:F1}",
            $"{row.Spread.AdjustedCdsBp:F1}",
            $"{row.Spread.NonDefaultBp:F1}",
            $"[bold]{row.Spread.LiquiditySpreadBp:F1}[/]",
            row.HasAlert ? "[red]alert[/]" : "",
        ];

    private sealed record IssuerRow(IssuerSpread Spread, bool HasAlert);
}
