using CreditStream.Files.Markets;
using CreditStream.Files.Results;

namespace CreditStream.Acceptance;

internal static class DailySlices
{
    /// <summary>
    /// Daily closes cut into folders of whole days, and their replay. A day's quotes share one time, so its last
    /// row for each issuer does not depend on how a live worker happens to interleave them.
    /// </summary>
    public static List<string> Write(Scratch scratch, int count)
    {
        Tool.Run(
                "simulate",
                "--out",
                scratch["all"],
                "--daily",
                "--issuers",
                "12",
                "--events",
                $"{12 * 15 * 5 * count}"
            )
            .Succeeded();
        Tool.Run("replay", scratch["all"], "--out", scratch["replayed"]).Succeeded();
        var events = new MarketFolder(scratch["all"]).Read().Select(input => input.Event).ToList();
        return
        [
            .. events
                .Where(e => e.Kind != EventKind.Bond)
                .GroupBy(e => e.Time)
                .Take(5 * count)
                .Chunk(5)
                .Select(
                    (days, index) =>
                    {
                        using var folder = new OutputFolder(scratch[$"slice{index}"]);
                        var writer = new MarketFolderWriter(folder);
                        events
                            .Where(e => e.Kind == EventKind.Bond)
                            .Concat(days.SelectMany(day => day))
                            .ToList()
                            .ForEach(e => writer.Write(e));
                        folder.Commit();
                        return scratch[$"slice{index}"];
                    }
                ),
        ];
    }

    public sealed class UnderTheClassicProtocol() : RecoveryTests("classic");

    public sealed class UnderTheConsumerProtocol() : RecoveryTests("consumer");
}
