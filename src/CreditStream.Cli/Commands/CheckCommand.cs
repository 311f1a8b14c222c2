using System.Reactive.Linq;
using CreditStream.Application.Pipeline;
using CreditStream.Application.Replays;
using CreditStream.Cli.Settings.Sources;
using CreditStream.Cli.Terminal;
using CreditStream.Files;
using CreditStream.Files.Inputs;
using CreditStream.Files.Kinds;
using CreditStream.Files.Markets;
using CreditStream.Files.Results;

namespace CreditStream.Cli.Commands;

/// <summary><c>creditstream check</c> shows how a market folder is read, and writes nothing.</summary>
internal static class CheckCommand
{
    private const string Description = "Show how each file of a market folder is read, and what each issuer lacks.";

    private static readonly Argument<string> MarketDirectory = new("DIR") { Description = "A market folder." };

    public static Command Create(Shell shell)
    {
        var command = new Command("check", Description) { MarketDirectory, SharedOptions.Strict };
        command.AddFileFlags();
        command.SetWork(shell, Check);
        return command;
    }

    private static int Check(Invocation invocation)
    {
        var directory = invocation.RequiredValue(MarketDirectory);

        // Every kind is tried, so that one run shows all that needs mending.
        var refused = Directory.Exists(directory)
            ? FileKinds.All.Count(kind => !TryExplain(directory, kind, invocation))
            : 0;
        if (refused > 0)
        {
            return ExitCode.Failed;
        }

        var market = invocation.OpenMarket(directory);
        var rejections = new RejectionTally();
        var issuers = Measure(market, invocation, rejections);
        var coverage = new CoverageReport(issuers, invocation.Settings.Engine.Counterparty) { ListsEveryName = true };
        invocation.Shell.PrintLines([.. market.Notes, .. coverage.Lines()]);
        RejectionReport.Print(invocation.Shell, rejections, keptIn: null);
        return invocation.ExitCodeAfter(rejections);
    }

    private static bool TryExplain(string directory, FileKind kind, Invocation invocation)
    {
        var options = invocation.Settings.Files;
        try
        {
            var file = new InputFile(
                FileSearch.FindAll(directory, kind, options),
                kind,
                options,
                new Notes(),
                invocation.Stop
            );
            foreach (var table in file.Tables)
            {
                invocation.Shell.PrintLines([.. TableExplanation.Lines(table, invocation.Stop), ""]);
            }

            return true;
        }
        catch (BadFileException refusal)
        {
            invocation.Shell.PrintFailure(refusal.Message);
            return false;
        }
    }

    private static Coverage Measure(MarketFolder market, Invocation invocation, RejectionTally rejections)
    {
        using var engine = new SpreadPipeline(invocation.Settings.Engine);
        using var feeds = market.OpenForReplay(engine);
        using var pipeline = new MarketPipeline(feeds.All, engine, Pacing.ForReplay(engine, invocation.Stop));
        pipeline.Rejections.StartWith(market.Equity.Rejections).Subscribe(rejections.Add);
        while (!pipeline.HasEnded)
        {
            invocation.Stop.ThrowIfCancellationRequested();
            pipeline.Process(Replay.InputsPerStep);
        }

        var measured = engine.Market.Issuers.Where(engine.Market.HasBeenMeasured).ToHashSet();
        return new Coverage([.. engine.Market.DescribeAll()], measured, Period: null);
    }
}
