namespace CreditStream.Cli;

internal static class SettingsCommand
{
    public static Command Create(Shell shell) =>
        new Command("settings", "List every setting with the value in force.").Doing(shell, run =>
        {
            var (settings, width) = (run.Settings, SettingTable.All.Max(setting => setting.Key.Length));
            void Print(string key, object? value, string meaning) =>
                shell.Print(
                    $"{key.PadRight(width)}  {(value is null ? "-" : Secrets.IsSecret(key) ? "[hidden]" : run.Secrets.Hide($"{value}")), -14}  {meaning}"
                );

            Array.ForEach(SettingTable.All, setting => Print(setting.Key, setting.Show(settings), setting.Meaning));
            foreach (var (issuer, thresholds) in settings.Alerts.ByIssuer)
            {
                Array.ForEach(SettingTable.Thresholds, setting =>
                    Print(
                        $"alerts.issuers.{issuer}{setting.Key["alerts".Length..]}",
                        setting.Show(new AppSettings { Thresholds = thresholds }),
                        "For this issuer."
                    )
                );
            }

            foreach (var (issuer, quanto) in settings.Quanto)
            {
                quanto
                    .Values.ToList()
                    .ForEach(setting =>
                        Print(
                            $"{QuantoSettings.Section}{issuer}.{setting.Name}",
                            setting.Value,
                            "For converting this issuer's CDS."
                        )
                    );
            }

            foreach (
                var (section, values, meaning) in new[]
                {
                    ("kafka", settings.Kafka, "Passed to librdkafka."),
                    ("schema_registry", settings.Registry, "Passed to the registry's client."),
                }
            )
            {
                foreach (
                    var (key, value) in values
                        .Select(pair => (pair.Key, (string?)pair.Value))
                        .DefaultIfEmpty(("*", null))
                )
                {
                    Print($"{section}.{key}", value, meaning);
                }
            }

            return App.Done;
        });
}
