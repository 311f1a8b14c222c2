using System.Reactive.Linq;
using System.Text.RegularExpressions;

namespace CreditStream.Tests;

public partial class ManualTests
{
    private static IEnumerable<string> Pages =>
        Directory.GetFiles(Repository.PathOf("docs"), "*.md").Append(Repository.PathOf("README.md"));

    [Fact]
    public void The_library_example_is_this_code_and_gives_what_it_says()
    {
        List<double> liquidity = [];
        using var pipeline = new SpreadPipeline(new EngineSettings { Counterparty = CounterpartyAdjustment.Off });
        pipeline.IssuerSpreads.Subscribe(spread => liquidity.Add(spread.NonDefaultBp));

        var time = new DateTime(2025, 1, 6, 16, 0, 0, DateTimeKind.Utc);
        MarketEvent[] events =
        [
            MarketEvent.From(new Bond("B1", "ACME", new BondTerms("EUR", 3.5, new DateOnly(2030, 3, 1)))),
            MarketEvent.From(
                new CurveQuote(time, "EUR", CurveKind.Benchmark, [new CurvePoint(Tenor.FromYears(10), 2.5)])
            ),
            MarketEvent.From(new BondQuote(time, "B1", QuoteType.Yield, 3.7, null)),
            MarketEvent.From(new CdsQuote(time, "ACME", "EUR", Tenor.FromYears(5), 80)),
        ];
        events.Select(e => new Input(e)).ToObservable().Subscribe(pipeline); // about 40 bp

        Assert.Equal(40, Assert.Single(liquidity), 0.1);
        var example = File.ReadAllText(Repository.PathOf("docs/architecture.md")).Split("```csharp\n")[1].Split("```")[
            0
        ];
        Assert.Contains(
            example,
            File.ReadAllText(Repository.PathOf("tests/CreditStream.Tests/ManualTests.cs"))
                .Replace("\n        ", "\n", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading_that_exist() =>
        Assert.All(Pages, page => Assert.All(Link().Matches(File.ReadAllText(page)), link =>
            {
                var target =
                    link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value);
                Assert.True(Path.Exists(target), link.Value);
                if (link.Groups[2].Success)
                {
                    Assert.Contains(
                        link.Groups[2].Value,
                        File.ReadLines(target)
                            .Where(line => line.StartsWith('#'))
                            .Select(line =>
                                string.Concat(
                                    line.TrimStart('#', ' ')
                                        .ToLowerInvariant()
                                        .Replace(' ', '-')
                                        .Where(c => char.IsLetterOrDigit(c) || c is '-' or '_')
                                )
                            )
                    );
                }
            }));

    [Fact]
    public void Every_setting_is_listed()
    {
        var manual = File.ReadAllText(Repository.PathOf("docs/settings.md"));
        Assert.All(CreditStream.Cli.SettingTable.All, setting => Assert.Contains($"`{setting.Key}`", manual));
    }

    [GeneratedRegex(@"\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)")]
    private static partial Regex Link();
}
