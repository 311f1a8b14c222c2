using System.Globalization;
using CreditStream.Formats.Inputs;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Topics;
using CreditStream.Models.Issuers;
using CreditStream.Models.Runs;
using CreditStream.Tests.Engine;
using CreditStream.Tests.Kafka.Fakes;

namespace CreditStream.Tests.Kafka;

/// <summary>
/// Each folder <c>Samples/format-N</c> holds what a user could have stored with that format. They are never edited.
/// </summary>
public class StoredFormatTests
{
    private static readonly MarketEvent[] Before =
    [
        Desk.Define("A", 3),
        Desk.Define("B", 7),
        Desk.Curve(CurveKind.Benchmark, 0, 0),
        Desk.Curve(CurveKind.Swap, 0, 0),
        MarketEvent.From(new ModelParameters(Desk.Start, "ACME", "EUR", 3, new CirParameters(0, 0, 0), 0)),
        Desk.Quote("A", 0, 100),
        Desk.Quote("B", 0, 140),
        Desk.Cds(0, 60),
        Desk.Cds(0, 70, years: 10),
        Desk.Quote("A", 1, 500),
        Desk.Quote("NOPE", 1, 1),
        Desk.Curve(CurveKind.Swap, 1440, 0),
        // An issuer in another currency that is quiet for longer than the curve history lasts.
        DollarCurve(0),
        MarketEvent.From(new CdsQuote(Desk.Start, "QUIET", "USD", Tenor.FromYears(5), 50)),
        DollarCurve(1441),
        DollarCurve(1442),
    ];

    public static TheoryData<string> Formats =>
        [.. Directory.GetDirectories(Repository.Sample(""), "format-*").Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Stored_topics_open_whole_and_work_goes_on_from_their_state(string format)
    {
        var rig = Load($"{format}/topics.tsv");
        Assert.All(
            Topic.Inputs.Concat([
                Topic.BondSpreads,
                Topic.IssuerSpreads,
                Topic.IssuerStatus,
                Topic.Alerts,
                Topic.Rejected,
                .. Topic.Opinions,
            ]),
            topic => Assert.NotEmpty(rig.Read(topic, row => row))
        );
        var stored = rig.Spreads.Count;

        // The next quote confirms the held one, which only the state remembers.
        rig.Start();
        var spread = Assert.Single(rig.Publish([Desk.Quote("A", 2, 520)]).Settle().Spreads[stored..]);
        Assert.Equal((3, Cautions.None), (spread.ParameterVersion, spread.Flags));
        Assert.Equal((330 - 60) / 0.6, spread.LiquiditySpreadBp, 1e-7);
        Assert.Equal(
            [60, 70],
            rig.Read(Topic.IssuerStatus, StatusRows.Read)
                .Last(report => report.Issuer == "ACME")
                .Cds.Select(cds => cds.SpreadBp)
        );
        Assert.Equal(format != "format-1", rig.StateKeys(0).Contains("benchmark/QUIET/USD"));
    }

    /// <summary>Release 0.1.0 stored this after 33 calm closes, and three with the bonds 22 bp wider.</summary>
    [Fact]
    public void An_alert_that_was_open_in_format_1_escalates_and_closes_under_its_id()
    {
        var rig = Load("open-alert-format-1.tsv");
        double[] risesBp = [22, 22, 22, 70, 70, 70, .. new double[10]];
        rig.Start();
        foreach (var (index, riseBp) in risesBp.Index())
        {
            var minutes = (36 + index) * 1440;
            var flutterBp = index * 0.01;
            rig.Publish([
                Desk.Quote("A", minutes, 100 + riseBp + flutterBp),
                Desk.Quote("B", minutes, 140 + riseBp + flutterBp),
                Desk.Cds(minutes, 80 + flutterBp),
            ]);
        }

        var alerts = rig.Settle().Read(Topic.Alerts, AlertRows.Read);
        Assert.Equal(
            [AlertReason.Confirmed, AlertReason.Escalated, AlertReason.Recovered],
            alerts.Select(alert => alert.Reason)
        );
        Assert.Single(alerts.DistinctBy(alert => alert.Id));

        // The gap was 40 bp at first, and the bonds' line adds 10 bp a year to it as they shorten.
        Assert.Equal(40 + (10 * 33 / 365.0), rig.Spreads[0].Baselines.Value.Slow.BaselineBp, 0.5);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Stored_settings_still_load(string format) =>
        Assert.Matches(
            "model.counterparty +floor",
            Tool.Run("settings", "--config", Repository.Sample($"{format}/settings.json")).Succeeded().Output
        );

    [Fact]
    public void Todays_format_has_a_sample()
    {
        var rig = Rig.With(partitions: 1).Publish(Before);
        rig.Options = new()
        {
            Basis = new() { Interval = TimeSpan.Zero },
            Engine = new()
            {
                CurveHistory = 2,
                Calibration = new() { IsOn = true },
                Alerts = new()
                {
                    ConfirmQuotes = 1,
                    Thresholds = new() { MaxNonDefaultBp = 50 },
                },
            },
        };
        rig.Start();
        rig.Settle();
        var writer = MessageWriter.For(rig.Cluster.TopicSet, Topic.Opinions, null, default);
        void Store(Topic topic, Row row) =>
            rig.Cluster.Append(new TopicPartitionId(topic, 0), "ACME"u8.ToArray(), writer.Encode(topic, row));
        Store(
            Topic.EquityQuotes,
            new Row(Layouts.EquityQuote).Fill(new EquityQuote(Desk.Start, "ACME", new EquitySnapshot(50, 0.4, 50)))
        );
        Store(
            Topic.ModelViews,
            new Row(Layouts.ModelView).Fill(
                new ModelView(Desk.Start, "ACME", "EUR", "jump-diffusion", "premium_bp", "5Y", 60, 1)
            )
        );
        var lines = Topic
            .All.SelectMany(topic =>
                rig.Cluster.Committed(new TopicPartitionId(topic, 0))
                    .Select(entry =>
                        $"{topic.Name}\t{entry.Offset}\t{System.Text.Encoding.UTF8.GetString(entry.Key ?? [])}\t{Convert.ToBase64String(entry.Value ?? [])}"
                    )
            )
            .ToList();
        static HashSet<long?> Schemas(IEnumerable<string> records) =>
            [.. records.Select(line => Framing.FingerprintOf(Convert.FromBase64String(line.Split('\t')[3])))];

        var fresh = Path.Combine(AppContext.BaseDirectory, "topics.tsv");
        File.WriteAllLines(fresh, lines);
        Assert.True(
            Directory
                .GetFiles(Repository.Sample(""), "topics.tsv", SearchOption.AllDirectories)
                .Any(sample => Schemas(File.ReadLines(sample)).IsSupersetOf(Schemas(lines))),
            $"A schema has changed. Add {fresh} and a settings.json to a new folder Samples/format-N."
        );
    }

    private static Rig Load(string sample)
    {
        var rig = Rig.With(partitions: 1);
        foreach (var cells in File.ReadLines(Repository.Sample(sample)).Select(line => line.Split('\t')))
        {
            var topicPartition = new TopicPartitionId(Topic.All.Single(topic => topic.Name == cells[0]), 0);
            rig.Cluster[topicPartition].End = long.Parse(cells[1], CultureInfo.InvariantCulture);
            rig.Cluster.Append(
                topicPartition,
                System.Text.Encoding.UTF8.GetBytes(cells[2]),
                cells[3] == "" ? null : Convert.FromBase64String(cells[3])
            );
        }

        return rig;
    }

    private static MarketEvent DollarCurve(int minutes) =>
        MarketEvent.From(
            new CurveQuote(Desk.At(minutes), "USD", CurveKind.Benchmark, [new CurvePoint(Tenor.FromYears(10), 4)])
        );
}
