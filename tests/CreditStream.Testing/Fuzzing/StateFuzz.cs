using CreditStream.Kafka.Messages;
using CreditStream.Kafka.State;

namespace CreditStream.Testing.Fuzzing;

/// <summary>A restore with one record replaced, and the ticks after it. The first byte chooses the record.</summary>
internal static class StateFuzz
{
    private static readonly List<(string Key, byte[] Value)> Records = Save();

    public static IEnumerable<byte[]> Seeds() =>
        Records.Select((record, index) => (byte[])[(byte)index, .. record.Value[Framing.SingleObjectLength..]]);

    public static void Run(byte[] bytes)
    {
        if (bytes is not [var choice, .. var body])
        {
            return;
        }

        var changelog = new StateChangelog();
        Records.ForEach(record => changelog.Note(record.Key, record.Value));
        var (key, value) = Records[choice % Records.Count];
        changelog.Note(key, [.. value[..Framing.SingleObjectLength], .. body]);

        using var engine = TryRestore(changelog);
        if (engine is not null)
        {
            FuzzMarket.Finish(engine);
        }
    }

    private static SpreadPipeline? TryRestore(StateChangelog changelog)
    {
        using var codec = new StateCodec();
        try
        {
            return SpreadPipeline.Restore(new ChangelogStore(changelog, codec));
        }
        catch (FormatException)
        {
            return null;
        }
    }

    private static List<(string Key, byte[] Value)> Save()
    {
        using var engine = new SpreadPipeline();
        using var codec = new StateCodec();
        var changelog = new StateChangelog();
        FuzzMarket.Apply(engine, FuzzMarket.Opening);
        engine.Save(new ChangelogStore(changelog, codec));
        return [.. changelog.Records.OrderBy(record => record.Key, StringComparer.Ordinal)];
    }
}
