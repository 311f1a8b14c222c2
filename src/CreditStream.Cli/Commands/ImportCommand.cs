namespace CreditStream.Cli;

internal static class ImportCommand
{
    public static Command Create(Shell shell)
    {
        var kind = new Argument<string>("KIND")
        {
            Description = "treasury, fred or ecb for curves.csv; markit for cds-quotes.csv; trace for bond-quotes.csv.",
        }.AcceptOnlyFromAmong([.. Enum.GetValues<ImportKind>().Select(value => value.Word())]);
        Argument<string[]> files = new("FILE")
        {
            Arity = ArgumentArity.OneOrMore,
            Description = "The downloads, as they came.",
        };
        Option<string> output = new("--out")
        {
            HelpName = "DIR",
            Required = true,
            Description = "The market folder. What is in it stays, and nothing is added twice.",
        };
        return new Command("import", "Convert vendors' downloads into a market folder's files.")
        {
            kind,
            files,
            output,
            SharedOptions.Strict,
        }
            .WithFiles()
            .Doing(shell, run =>
            {
                var notes = new Notes();
                var result = Importer.Run(
                    Vocabulary<ImportKind>.Read(run.Parsed.GetRequiredValue(kind)),
                    run.Parsed.GetRequiredValue(files),
                    run.Parsed.GetRequiredValue(output),
                    run.Settings.Files,
                    notes,
                    run.Stop
                );
                shell.Print(
                    string.Join(
                        '\n',
                        [
                            .. notes.Lines,
                            $"Added {Summary.Count(result.Added, "row")} to {result.Path}; {result.Replaced:N0} replaced earlier ones and {result.Unchanged:N0} were already there.",
                        ]
                    )
                );
                return Summary.Rejections(run, result.Rejections, null);
            });
    }
}
