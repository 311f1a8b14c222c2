using CreditStream.Cli.Settings.Sources;
using CreditStream.Cli.Terminal;
using CreditStream.Files;
using CreditStream.Files.Imports;
using CreditStream.Formats.Mappings;

namespace CreditStream.Cli.Commands;

/// <summary><c>creditstream import</c> adds vendors' downloads to a market folder.</summary>
internal static class ImportCommand
{
    private const string Description = "Convert vendors' downloads into a market folder's files.";

    private static readonly string[] KindNames = [.. Enum.GetValues<ImportKind>().Select(kind => kind.Word())];

    private static readonly Argument<string> Kind = new Argument<string>("KIND")
    {
        Description = "treasury, fred or ecb for curves.csv; markit for cds-quotes.csv; trace for bond-quotes.csv.",
    }.AcceptOnlyFromAmong(KindNames);

    private static readonly Argument<string[]> Downloads = new("FILE")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = "The downloads, as they came.",
    };

    private static readonly Option<string> OutputDirectory = new("--out")
    {
        HelpName = "DIR",
        Required = true,
        Description = "The market folder. What is in it stays, and nothing is added twice.",
    };

    public static Command Create(Shell shell)
    {
        var command = new Command("import", Description) { Kind, Downloads, OutputDirectory, SharedOptions.Strict };
        command.AddFileFlags();
        command.SetWork(shell, Import);
        return command;
    }

    private static int Import(Invocation invocation)
    {
        var kind = Vocabulary<ImportKind>.Read(invocation.RequiredValue(Kind));
        var downloads = invocation.RequiredValue(Downloads);
        var directory = invocation.RequiredValue(OutputDirectory);

        var notes = new Notes();
        var summary = Importer.Run(kind, downloads, directory, invocation.Settings.Files, notes, invocation.Stop);

        invocation.Shell.PrintLines([.. notes.Lines, Describe(summary)]);
        RejectionReport.Print(invocation.Shell, summary.Rejections, keptIn: null);
        return invocation.ExitCodeAfter(summary.Rejections);
    }

    private static string Describe(ImportSummary summary) =>
        $"Added {Wording.Count(summary.Added, "row")} to {summary.Path}; "
        + $"{summary.Replaced:N0} replaced earlier ones and {summary.Unchanged:N0} were already there.";
}
