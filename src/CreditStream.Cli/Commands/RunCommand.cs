namespace CreditStream.Cli;

internal static class RunCommand
{
    public static Command Create(Shell shell) =>
        new Command(
            "run",
            "Run the service: consume the input topics, publish the results and serve the dashboard. Start several to share the partitions."
        )
        {
            SharedOptions.InstanceId,
            SharedOptions.Urls,
            SharedOptions.Webhook,
            SharedOptions.Calibrate,
            SharedOptions.Models,
            SharedOptions.IssuersFile,
            SharedOptions.AcceptRecreated,
        }
            .WithKafka()
            .Doing(shell, run =>
            {
                var board = run.Settings.Dashboard ? new Dashboard.MarketBoard(isLive: true) : null;
                using var service = run.OpenService(run.Connect(), board);
                service.Run(run.Stop);
                return App.Done;
            });
}
