using CreditStream.Cli.Settings.Sources;
using CreditStream.Cli.Terminal;
using CreditStream.Dashboard.Board;
using CreditStream.Formats.Mappings;

namespace CreditStream.Cli.Commands;

/// <summary><c>creditstream run</c> runs the service.</summary>
internal static class RunCommand
{
    public const string Name = "run";

    private const string Description =
        "Run the service: consume the input topics, publish the results and serve the dashboard. "
        + "Start several to share the partitions.";

    public static Command Create(Shell shell)
    {
        var command = new Command(Name, Description)
        {
            SettingFlags.InstanceId,
            SettingFlags.Urls,
            SettingFlags.History,
            SettingFlags.Webhook,
            SettingFlags.Calibrate,
            SettingFlags.AllModels,
            SettingFlags.IssuersFile,
            SettingFlags.AcceptRecreated,
        };
        command.AddKafkaFlags();
        command.SetWork(shell, RunService);
        return command;
    }

    private static int RunService(Invocation invocation)
    {
        using var history = HistoryStore.From(invocation.Settings);
        var board = invocation.Settings.ServesDashboard
            ? new MarketBoard(isLive: true) { Store = history?.Reader }
            : null;
        var connection = invocation.Connect();
        using var service = invocation.OpenService(connection, board, history, IssuerNames.None);
        service.Run(invocation.Stop);
        return ExitCode.Done;
    }
}
