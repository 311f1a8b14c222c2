using Spectre.Console;

namespace CreditStream.Cli.Terminal;

/// <summary>A progress bar on the error stream, which shows only in a terminal.</summary>
internal static class ProgressBar
{
    /// <param name="shell">The process's streams.</param>
    /// <param name="label">The word beside the bar.</param>
    /// <param name="total">The count at which the bar is full.</param>
    /// <param name="work">The work, which is given a callback for the count that it has reached.</param>
    /// <returns>What the work returns.</returns>
    public static T Run<T>(Shell shell, string label, long total, Func<Action<long>, T> work)
    {
        if (!shell.ErrorIsTerminal)
        {
            return work(_ => { });
        }

        return CreateDisplay(shell.Error).Start(RunWithBar);

        T RunWithBar(ProgressContext context)
        {
            var bar = context.AddTask(label, maxValue: Math.Max(total, 1));
            return work(done => bar.Value = done);
        }
    }

    private static Progress CreateDisplay(TextWriter error)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(error) });
        ProgressColumn[] columns =
        [
            new TaskDescriptionColumn(),
            new ProgressBarColumn(),
            new PercentageColumn(),
            new RemainingTimeColumn(),
        ];
        return console.Progress().AutoClear(true).Columns(columns);
    }
}
