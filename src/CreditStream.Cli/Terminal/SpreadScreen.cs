using CreditStream.Dashboard;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace CreditStream.Cli;

/// <summary>The demo's table of live spreads: redrawn in a terminal, and printed every few seconds anywhere else.</summary>
internal sealed class SpreadScreen(Shell shell, string heading, MarketBoard board)
{
    public void Show(CancellationToken stop)
    {
        using var writer = new StreamWriter(shell.Output, leaveOpen: true) { AutoFlush = true };
        var console = shell.OutputIsTerminal
            ? AnsiConsole.Console
            : AnsiConsole.Create(
                new AnsiConsoleSettings
                {
                    Out = new AnsiConsoleOutput(writer),
                    Ansi = AnsiSupport.No,
                    ColorSystem = ColorSystemSupport.NoColors,
                }
            );
        shell.Print(heading);
        if (shell.OutputIsTerminal && console.Profile.Capabilities.Ansi)
        {
            console
                .Live(new Text(""))
                .Start(live =>
                {
                    do
                    {
                        live.UpdateTarget(Render(Math.Max(3, console.Profile.Height - heading.Count('\n') - 7)));
                    } while (!stop.WaitHandle.WaitOne(500));
                });
            return;
        }

        console.Profile.Width = 120;
        for (var wait = 500; !stop.WaitHandle.WaitOne(wait); )
        {
            if (board.Read(() => board.Results) > 0)
            {
                console.Write(Render(int.MaxValue));
                wait = 5000;
            }
        }
    }

    private IRenderable Render(int rows)
    {
        var spreads = board.Read(() =>
            board
                .Cards.Where(card => card.Latest is not null)
                .Select(card => (Spread: card.Latest!.Value, IsAlert: card.OpenAlerts.Count > 0))
                .ToList()
        );
        if (spreads.Count == 0)
        {
            return new Text("Waiting for the first spreads…");
        }

        var table = new Spectre.Console.Table().Border(TableBorder.Simple).AddColumns("Issuer", "Ccy");
        Array.ForEach(["Bond", "Adj. CDS", "Non-default", "Liquidity"], column =>
            table.AddColumn(new TableColumn(column).RightAligned())
        );
        table.AddColumn("");
        table.Caption(
            $"Basis points, widest {Math.Min(rows, spreads.Count)} of {spreads.Count}, at {spreads.Max(row => row.Spread.Time):HH:mm:ss} UTC"
        );
        foreach (var (spread, isAlert) in spreads.OrderByDescending(row => row.Spread.LiquiditySpreadBp).Take(rows))
        {
            table.AddRow(
                Markup.Escape(spread.Issuer),
                Markup.Escape(spread.Currency),
                $"{spread.BenchmarkSpreadBp:F1}",
                $"{spread.AdjustedCdsBp:F1}",
                $"{spread.NonDefaultBp:F1}",
                $"[bold]{spread.LiquiditySpreadBp:F1}[/]",
                isAlert ? "[red]alert[/]" : ""
            );
        }

        return table;
    }
}
