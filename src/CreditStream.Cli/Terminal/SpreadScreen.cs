using CreditStream.Dashboard.Board;
using Spectre.Console;

namespace CreditStream.Cli.Terminal;

/// <summary>Shows the demo's live spreads, redrawn in a terminal and printed every few seconds anywhere else.</summary>
internal sealed class SpreadScreen(Shell shell, string heading, MarketBoard board)
{
    /// <summary>The table's borders, column titles and caption, and the cursor, take this many lines.</summary>
    private const int LinesAroundRows = 6;
    private const int MinRows = 3;

    /// <summary>A pipe or a file has no width of its own.</summary>
    private const int PrintedWidth = 120;

    private static readonly TimeSpan RedrawInterval = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan PrintInterval = TimeSpan.FromSeconds(5);

    /// <summary>Runs until told to stop.</summary>
    public void Show(CancellationToken stop)
    {
        using var writer = new StreamWriter(shell.Output, leaveOpen: true) { AutoFlush = true };
        var console = shell.OutputIsTerminal ? AnsiConsole.Console : CreatePlainConsole(writer);
        shell.Print(heading);

        var canRedraw = shell.OutputIsTerminal && console.Profile.Capabilities.Ansi;
        if (canRedraw)
        {
            console.Live(new Text("")).Start(display => KeepRedrawing(console, display, stop));
        }
        else
        {
            KeepPrinting(console, stop);
        }
    }

    private static IAnsiConsole CreatePlainConsole(TextWriter writer)
    {
        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
        };
        return AnsiConsole.Create(settings);
    }

    private void KeepRedrawing(IAnsiConsole console, LiveDisplayContext display, CancellationToken stop)
    {
        var headingLines = heading.Count('\n') + 1;
        do
        {
            // The height is read each time, because the user may resize the window.
            var freeLines = console.Profile.Height - headingLines - LinesAroundRows;
            display.UpdateTarget(SpreadTable.Render(board, maxRows: Math.Max(MinRows, freeLines)));
        } while (!stop.WaitHandle.WaitOne(RedrawInterval));
    }

    private void KeepPrinting(IAnsiConsole console, CancellationToken stop)
    {
        console.Profile.Width = PrintedWidth;

        // The first table is printed as soon as there are results, and the later ones less often.
        var wait = RedrawInterval;
        while (!stop.WaitHandle.WaitOne(wait))
        {
            var hasResults = board.Read(() => board.Results) > 0;
            if (hasResults)
            {
                console.Write(SpreadTable.Render(board, maxRows: int.MaxValue));
                wait = PrintInterval;
            }
        }
    }
}
