using Spectre.Console;

namespace CreditStream.Cli;

internal static class ProgressBar
{
    /// <summary>Runs work that reports how far it has got. A bar shows on the error stream, and only in a terminal.</summary>
    public static T Run<T>(Shell shell, string label, long total, Func<Action<long>, T> work) =>
        !shell.ErrorIsTerminal
            ? work(_ => { })
            : AnsiConsole
                .Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(shell.Error) })
                .Progress()
                .AutoClear(true)
                .Columns(
                    new TaskDescriptionColumn(),
                    new ProgressBarColumn(),
                    new PercentageColumn(),
                    new RemainingTimeColumn()
                )
                .Start(context =>
                {
                    var task = context.AddTask(label, maxValue: Math.Max(total, 1));
                    return work(done => task.Value = done);
                });
}
