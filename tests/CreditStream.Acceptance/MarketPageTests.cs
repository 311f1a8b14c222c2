using PuppeteerSharp;

namespace CreditStream.Acceptance;

/// <summary>The pages that draw on the history store. Each is kept as a screenshot in both themes.</summary>
public class MarketPageTests
{
    private const string Names = ".market .body .name";
    private const string Comparison = "echarts.getInstanceByDom(document.querySelector('#comparison'))?.getOption()";

    [Theory]
    [Trait("Needs", "VendorData")]
    [InlineData("usd-2024-04-25", "AES")]
    [InlineData("daily-histories", "US-IG")]
    [InlineData("us-corporates-monthly", "3M COMPANY")]
    public async Task Every_page_draws_a_real_market(string market, string issuer)
    {
        using var scratch = new Scratch();
        var folder = Repository.Shared($"data/{market}");
        using var replay = Child.Product(
            "replay",
            folder,
            "--out",
            scratch.Root,
            "--serve",
            "--urls",
            "http://127.0.0.1:0"
        );
        var url = replay.Await(@"dashboard is at (\S+)\. ");
        await using var browser = await Browser.Open(url);

        await browser.Until($"document.querySelectorAll('{Names}').length >= 12");
        await browser.Screenshots($"{market}-overview");
        await browser.Page.ClickAsync("nav a:last-child");
        await browser.Until("document.querySelector('#heat-map td') && document.querySelector('#scatter canvas')");
        await browser.Screenshots($"{market}-market");
        await browser.Page.GoToAsync($"{url}/#/issuer?issuer={Uri.EscapeDataString(issuer)}&currency=USD&range=all");
        await browser.Until("document.querySelector('#comparison canvas')");
        await browser.Screenshots($"{market}-issuer");

        var closes = Csv.Read(scratch["issuer-spreads.csv"])
            .Where(row => row["issuer"] == issuer)
            .DistinctBy(row => row["time"][..10]);
        Assert.Equal(closes.Count(), await browser.Read<int>($"{Comparison}.series[0].data.length"));
        Assert.Empty(browser.Faults);
    }

    [Fact]
    public async Task The_demo_shows_its_market_shares_views_by_address_and_reads_on_a_phone()
    {
        using var demo = Child.Product("demo", "--urls", "http://127.0.0.1:0");
        var url = demo.Await(@"Dashboard\s+(\S+)");
        await using var browser = await Browser.Open(url);
        await browser.Page.ClickAsync("nav a:last-child");
        await browser.Until(
            "document.querySelectorAll('#heat-map tbody tr').length === 6 && document.querySelector('#movers td')"
        );
        await browser.Screenshots("demo-market");

        // A group's link filters the overview, and the address brings the same view back.
        await browser.Page.ClickAsync("#heat-map tbody tr:last-child a");
        await browser.Until($"document.querySelectorAll('{Names}').length === 5");
        await browser.Page.SelectAsync("#currency", "EUR");
        await browser.Page.ClickAsync(".market .head .name button");
        var utilities = await browser.Texts(Names);
        Assert.All(utilities, name => Assert.Matches("-(POWER|WATER)$", name));
        await browser.Page.ReloadAsync();
        await browser.Until($"document.querySelector('{Names}')");
        Assert.Equal(utilities, await browser.Texts(Names));

        await browser.Page.GoToAsync(
            $"{url}/#/issuer?issuer=ESKERHOLT-STEEL&currency=EUR&range=all&peers=1&compare=ALDERMOOR-RAIL"
        );
        await browser.Until($"{Comparison}?.series.filter(series => series?.data.length >= 40).length === 3");
        await browser.Until("!document.querySelector('#open-alerts').hidden");
        await browser.Until($"{Comparison}.series[0].markArea.data.length > 0");
        await browser.Screenshots("demo-issuer");
        await browser.Page.ClickAsync("button[value=opinions]");
        await browser.Until("document.querySelectorAll('#opinions .halves th').length >= 7");
        await browser.Screenshots("demo-opinions");

        await browser.Page.SetViewportAsync(new ViewPortOptions { Width = 400, Height = 800 });
        await browser.Page.ClickAsync("button[value=spreads]");
        await AssertOnFirstScreen(browser, "phone-issuer", "#open-alerts .item", ".tile b");
        await browser.Page.ClickAsync("nav a:first-child");
        await AssertOnFirstScreen(
            browser,
            "phone-overview",
            "#alerts .item",
            ".market .body .lead",
            ".market .body .status"
        );
        await browser.Page.ClickAsync("nav a:last-child");
        await AssertOnFirstScreen(browser, "phone-market", "#indices canvas");
        Assert.Empty(browser.Faults);
        demo.Signal("TERM").Wait().Succeeded();
    }

    private static async Task AssertOnFirstScreen(Browser browser, string name, params string[] selectors)
    {
        foreach (var selector in selectors)
        {
            var box = $"document.querySelector('{selector}')?.getBoundingClientRect()";
            await browser.Until($"{box}?.width > 0 && {box}.right <= 400");
            Assert.InRange(await browser.Read<double>($"{box}.bottom"), 0, 800);
        }

        await browser.Screenshot(name);
        Assert.InRange(await browser.Read<int>("document.documentElement.scrollWidth"), 0, 400);
    }
}
