using System.Globalization;
using System.Text.Json.Nodes;

namespace CreditStream.Acceptance;

public class DashboardTests
{
    private const string Names = ".market .body .name";

    [Fact]
    public async Task The_demo_opens_with_history_alerts_on_its_squeeze_and_explains_the_number()
    {
        List<JsonNode> posted = [];
        using var hook = new LoopbackServer(async http => posted.Add(await JsonNode.ParseAsync(http.Request.Body)));
        using var demo = Child.Product("demo", "--urls", "http://127.0.0.1:0", "--webhook", hook.Url);
        await using var browser = await Browser.Open(demo.Await(@"Dashboard\s+(\S+)"));
        await browser.Until(
            "document.querySelector('#pulse').textContent === 'Live' && document.querySelector('.tile b')?.textContent === '24'"
        );
        await browser.Until("document.querySelector('.market polyline').points.length === 30");

        // The squeeze that starts after the demo does.
        await browser.Until(
            "[...document.querySelectorAll('#alerts .item')].some(item => /ESKERHOLT-STEEL(warning|critical)/.test(item.textContent))"
        );
        await browser.Until("/\\d/.test(document.querySelector('.market .body .from-history').textContent)");
        await browser.Screenshot("overview-light");
        await browser.Page.ClickAsync("#theme");
        await browser.Screenshot("overview-dark");

        await browser.Page.ClickAsync(".market .head .name button");
        var names = await browser.Texts(Names);
        Assert.Equal(names.Order(StringComparer.Ordinal), names);
        await browser.Page.TypeAsync("input[type=search]", "eskerh");
        Assert.Equal(["ESKERHOLT-STEEL"], await browser.Texts(Names));

        await browser.Page.ClickAsync(Names + " a");
        await browser.Until(
            "document.querySelectorAll('#arithmetic tbody tr').length === 10 && document.querySelectorAll('.chart canvas').length === 5"
        );
        await browser.Until(
            "/Version \\d.*RMSE over \\d\\d days/.test(document.querySelector('#parameters').textContent)"
        );
        var steps = (await browser.Texts("#arithmetic td.number"))
            .Select(text => double.Parse(text.Replace('−', '-'), CultureInfo.InvariantCulture))
            .ToArray();
        Assert.Equal(Math.Max(steps[0], steps[1]) + steps[2], steps[3], 0.016);
        Assert.Equal(steps[0] - steps[1], steps[4], 0.016);
        Assert.Equal(steps[3] - steps[5], steps[6], 0.016);
        Assert.Equal(steps[8] - steps[7], steps[9], 0.016);
        Assert.Contains("Cheap", await browser.Texts("#basis .pill"));
        Assert.InRange(
            await browser.Read<int>(
                "echarts.getInstanceByDom(document.querySelector('#components')).getOption().series[0].markLine.data.length"
            ),
            1,
            60
        );
        Assert.Equal(
            "9,1,2,1",
            await browser.Read<string>(
                "echarts.getInstanceByDom(document.querySelector('#bracket')).getOption().series.map(series => series.data.length).join()"
            )
        );
        Assert.Contains("Not senior unsecured", await browser.Texts("#bonds .pill"));
        Assert.Contains("Driven by ZZ000004", (await browser.Texts("#alerts"))[0]);
        await browser.Screenshots("issuer");
        await browser.Page.ClickAsync("button[value=bonds]");
        await browser.Until("document.querySelectorAll('.chart canvas').length === 7");
        await browser.Screenshots("issuer-bonds");
        AssertNoStepFromCalibration(demo.Await(@"Dashboard\s+(\S+)"));
        Eventually.True(() => posted.ToArray().Any(alert => (string)alert["issuer"] == "ESKERHOLT-STEEL"));

        demo.Signal("TERM").Wait().Succeeded();
        await browser.Until("document.querySelector('#pulse').textContent.startsWith('Disconnected')");
        Assert.Empty(browser.Faults);
    }

    [Fact]
    public async Task The_overview_shows_each_flag_and_a_lone_bonds_page_shows_its_adjustment()
    {
        using var scratch = new Scratch();
        scratch.Write(
            "m/curves.csv",
            "time,currency,curve,tenor,rate_pct\n2025-01-06,EUR,benchmark,5Y,2.3\n2025-01-06,EUR,swap,5Y,2"
        );
        scratch.Write(
            "m/bonds.csv",
            """
            bond_id,issuer,currency,coupon_pct,maturity
            A,APART,EUR,3,2030-01-06
            C,CARRIED,EUR,3,2034-01-06
            D1,DECIDED,EUR,3,2029-12-06
            D2,DECIDED,EUR,3,2034-01-06
            L,LONE,EUR,3,2034-01-06
            W,WRONG,EUR,3,2027-01-06
            """
        );
        var prices = "A,98 C,95 D1,98 D2,95 L,95 W,763".Split(' ').Select(quote => $"2025-01-07,{quote}");
        scratch.Write("m/bond-quotes.csv", string.Join('\n', ["time,bond_id,price", .. prices]));
        var premia = "CARRIED,5Y,80 CARRIED,10Y,120 DECIDED,5Y,80 LONE,5Y,80 WRONG,5Y,80".Split(' ');
        string[] cds = ["2025-01-06,EUR,APART,5Y,80", .. premia.Select(quote => $"2025-01-07,EUR,{quote}")];
        scratch.Write("m/cds-quotes.csv", string.Join('\n', ["time,currency,issuer,tenor,spread_bp", .. cds]));

        using var replay = Child.Product(
            "replay",
            scratch["m"],
            "--out",
            scratch["out"],
            "--serve",
            "--urls",
            "http://127.0.0.1:0"
        );
        await using var browser = await Browser.Open(replay.Await(@"dashboard is at (\S+)\. "));
        await browser.Until($"document.querySelectorAll('{Names}').length === 5");
        await browser.Page.ClickAsync(".market .head .name button");
        Assert.Equal(
            ["Quotes days apart", "", "One bond decides", "Far lone bond", "No solution, Implausible spread"],
            await browser.Texts(".market .body .row > :last-child")
        );
        await browser.Screenshot("overview-flags");

        await browser.Page.ClickAsync(".market .body .row:nth-child(2) .name a");
        await browser.Until(
            "document.querySelector('#arithmetic')?.textContent.includes('at 9.00 years: 80.00 − 112.02')"
        );
        Assert.Contains("Over swaps, the lower of the two curves", (await browser.Texts("#arithmetic"))[0]);
        Assert.Empty(browser.Faults);
    }

    /// <summary>
    /// Under one set of parameters the intensity is a line in the premium, whose slope takes the market's own move out
    /// of a step.
    /// </summary>
    private static void AssertNoStepFromCalibration(string url)
    {
        List<double> relativeSteps = [];
        foreach (var issuer in JsonNode.Parse(Http.Get(url + "/api/v1/issuers").Body).AsArray())
        {
            var history = Csv.Parse(
                Http.Get($"{url}/api/v1/history.csv?issuer={issuer["issuer"]}&currency={issuer["currency"]}").Body
            );
            Assert.NotEqual("0", history[0]["parameter_version"]);

            var steps = history
                .Zip(history.Skip(1), (before, after) =>
                    (
                        IsNewVersion: before["parameter_version"] != after["parameter_version"],
                        PremiumMove: after.Number("adjusted_cds_bp") - before.Number("adjusted_cds_bp"),
                        IntensityMove: after.Number("default_intensity_bp") - before.Number("default_intensity_bp"),
                        Intensity: before.Number("default_intensity_bp")
                    )
                )
                .ToLookup(step => step.IsNewVersion);
            var widest = steps[false].MaxBy(step => Math.Abs(step.PremiumMove));
            var slope = widest.IntensityMove / widest.PremiumMove;
            relativeSteps.AddRange(
                steps[true].Select(step => Math.Abs(step.IntensityMove - (slope * step.PremiumMove)) / step.Intensity)
            );
        }

        Assert.InRange(relativeSteps.Max(), 0, 0.015);
    }

    [Fact]
    public async Task A_served_replay_of_5000_issuers_draws_only_what_is_in_view_and_keeps_names_as_text()
    {
        const string Hostile = "<img src=x onerror=alert(1)>/&?#";
        using var scratch = new Scratch();
        Tool.Run("simulate", "--out", scratch["market"], "--issuers", "5000", "--events", "120000").Succeeded();
        File.AppendAllText(
            scratch["market/cds-quotes.csv"],
            File.ReadLines(scratch["market/cds-quotes.csv"])
                .Last(line => line.Contains(",5Y,", StringComparison.Ordinal))
                .Split(',')
                is var cells
                ? string.Join(',', [cells[0], Hostile, .. cells[2..]]) + "\n"
                : ""
        );
        using var replay = Child.Product(
            "replay",
            scratch["market"],
            "--out",
            scratch["out"],
            "--serve",
            "--urls",
            "http://127.0.0.1:0"
        );
        await using var browser = await Browser.Open(replay.Await(@"dashboard is at (\S+)\. "));
        await browser.Until("document.querySelector('.market')?.getAttribute('aria-rowcount') === '5001'");
        Assert.InRange((await browser.Texts(Names)).Length, 15, 40);
        Assert.Equal(
            Csv.Read(scratch["out/issuer-spreads.csv"])
                .GroupBy(row => row["issuer"])
                .MaxBy(rows => rows.Last().Number("liquidity_spread_bp"))
                .Key,
            (await browser.Texts(Names))[0]
        );

        await browser.Read<int>("document.querySelector('.market').scrollTop = 1e9");
        await browser.Until($"[...document.querySelectorAll('{Names}')].at(-1).textContent.startsWith('<img')");
        Assert.InRange((await browser.Texts(Names)).Length, 15, 40);
        await browser.Screenshot("replay-5000");
        await browser.Page.ClickAsync(".market .body .row:last-child .name a");
        await browser.Until("document.querySelector('#missing')?.textContent.includes('No bond is senior unsecured')");
        Assert.Equal([Hostile], await browser.Texts("h1"));
        Assert.Empty(await browser.Texts("main img"));
        await browser.Screenshot("issuer-unmeasured", whole: true);
        Assert.Empty(browser.Faults);
        Assert.Equal(0, replay.Signal("TERM").Wait().ExitCode);
    }

    [Fact]
    public void Any_instance_shows_every_issuer_and_a_failing_webhook_holds_up_nothing_and_loses_nothing()
    {
        using var scratch = new Scratch();
        using var site = new Site();
        Tool.Run("simulate", "--out", scratch["market"], "--issuers", "12", "--events", "30000").Succeeded();
        Tool.Run("replay", scratch["market"], "--out", scratch["out"]).Succeeded();
        Tool.Run(["publish", scratch["market"], .. site.Flags]).Succeeded();

        var (status, taken) = (503, new System.Collections.Concurrent.ConcurrentQueue<string>());
        using var hook = new LoopbackServer(async http =>
        {
            var alert = await JsonNode.ParseAsync(http.Request.Body);
            if (
                (http.Response.StatusCode = http.Request.Headers.Authorization == "Bearer hook-token" ? status : 401)
                == 200
            )
            {
                taken.Enqueue($"{alert["alert_id"]} {alert["state"]}");
            }
        });
        string[] flags = ["--webhook", hook.Url + "/services/secret-path", "--set", "webhook.token=hook-token"];
        var (first, url) = site.Worker("a", more: flags);
        site.AwaitLastValuesOf(scratch["out"]);
        Eventually.True(() => Http.Metric(url, "creditstream_webhook_posts_total", "failed") >= 3);

        // The worker that could not deliver is killed, and others take over.
        first.Signal("KILL").Wait();
        string[] urls = [site.Worker("b", more: flags).Url, site.Worker("c", more: flags).Url];
        Eventually.True(() =>
            urls.All(other =>
                Http.Metric(other, "creditstream_partitions", "running") == 2
                && JsonNode.Parse(Http.Get(other + "/api/v1/issuers").Body).AsArray().Count == 12
            )
        );
        status = 200;
        var expected = Csv.Read(scratch["out/alerts.csv"]).ConvertAll(alert => $"{alert["alert_id"]} {alert["state"]}");
        Assert.InRange(expected.Count, 4, 100);
        Eventually.True(() => taken.ToHashSet().SetEquals(expected));
        Assert.DoesNotContain("secret-path", first.Error);
    }
}
