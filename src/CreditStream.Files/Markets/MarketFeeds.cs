namespace CreditStream.Files.Markets;

/// <summary>A market folder's open files, each as a feed. Disposing of them stops the reading.</summary>
internal sealed class MarketFeeds(IReadOnlyList<InputFeed> all) : IDisposable
{
    /// <summary>In the order that breaks ties in time.</summary>
    public IReadOnlyList<InputFeed> All { get; } = all;

    public void Dispose()
    {
        foreach (var feed in All.OfType<IDisposable>())
        {
            feed.Dispose();
        }
    }
}
