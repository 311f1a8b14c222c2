using PuppeteerSharp;

namespace CreditStream.Acceptance;

/// <summary>
/// One page in headless Chromium, which is found on the PATH. It notes script errors and any request to another origin.
/// </summary>
internal sealed class Browser : IAsyncDisposable
{
    private readonly IBrowser _browser;

    private Browser(IBrowser browser, IPage page) => (_browser, Page) = (browser, page);

    public IPage Page { get; }

    public System.Collections.Concurrent.ConcurrentQueue<string> Faults { get; } = [];

    public static async Task<Browser> Open(string url)
    {
        string[] quiet =
        [
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
        ];
        var chromium = await Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = Child.Run("sh", ["-c", "command -v chromium"]).Succeeded().Output.Trim(),
                Args = Environment.IsPrivilegedProcess ? [.. quiet, "--no-sandbox"] : quiet,
                DefaultViewport = new ViewPortOptions { Width = 1440, Height = 860 },
                Timeout = 90_000,
            }
        );
        var browser = new Browser(chromium, await chromium.NewPageAsync());
        browser.Page.DefaultTimeout = 90_000;
        browser.Page.PageError += (_, error) => browser.Faults.Enqueue(error.Message);
        browser.Page.Dialog += (_, dialog) =>
            browser.Faults.Enqueue($"A script opened a dialog: {dialog.Dialog.Message}");
        browser.Page.Request += (_, sent) =>
        {
            // The icon of a date box is a data: URL of the browser's own, which goes nowhere.
            var isInline = sent.Request.Url.StartsWith("data:", StringComparison.Ordinal);
            if (!isInline && !sent.Request.Url.StartsWith(url, StringComparison.Ordinal))
            {
                browser.Faults.Enqueue($"A request left the origin: {sent.Request.Url}");
            }
        };
        await browser.Page.GoToAsync(url);
        return browser;
    }

    public Task<T> Read<T>(string expression) => Page.EvaluateExpressionAsync<T>(expression);

    public Task<string[]> Texts(string selector) =>
        Read<string[]>($"[...document.querySelectorAll('{selector}')].map(element => element.textContent)");

    public async Task Until(string expression)
    {
        for (
            var deadline = DateTime.UtcNow.AddSeconds(90);
            !await Read<bool>($"Boolean({expression})");
            await Task.Delay(100)
        )
        {
            Assert.True(
                DateTime.UtcNow < deadline && Faults.IsEmpty,
                $"It never came true: {expression}\n{string.Join('\n', Faults)}"
            );
        }
    }

    /// <summary>Kept in artifacts/screenshots for people to look at.</summary>
    public Task Screenshot(string name, bool whole = false) =>
        Page.ScreenshotAsync(
            Path.Combine(Directory.CreateDirectory(Repository.PathOf("artifacts/screenshots")).FullName, name + ".png"),
            new ScreenshotOptions { FullPage = whole }
        );

    /// <summary>The whole page in each theme.</summary>
    public async Task Screenshots(string name)
    {
        for (var count = 0; count < 2; count++)
        {
            await Screenshot($"{name}-{await Read<string>("document.documentElement.dataset.theme")}", whole: true);
            await Page.ClickAsync("#theme");
        }
    }

    public ValueTask DisposeAsync() => _browser.DisposeAsync();
}
