namespace CreditStream.Benchmarks;

/// <summary>
/// What a whole <c>run</c> process with default settings costs its broker and its machine while no input comes.
/// </summary>
internal static class IdleCost
{
    private const short FetchRequest = 1;

    /// <summary>The runtime goes on compiling for a while after a start.</summary>
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan Window = TimeSpan.FromSeconds(30);

    /// <param name="otherBuilds">The <c>creditstream.dll</c> of each build to compare this one with.</param>
    public static void Run(string[] otherBuilds)
    {
        foreach (var build in otherBuilds.Prepend(Path.Combine(AppContext.BaseDirectory, "creditstream.dll")))
        {
            using var cluster = new Cluster(4);
            cluster.Publish(new TickMarket(100, 9, 1, DateTime.UtcNow).Opening());
            string[] flags = ["--bootstrap", cluster.Connection.Bootstrap, "--topic-prefix", cluster.TopicSet.Prefix];
            using var worker = new Child("dotnet", [build, "run", "--urls", "http://127.0.0.1:0", .. flags]);
            Thread.Sleep(WarmUp);

            var usedBefore = worker.ProcessorTime;
            var fetches = cluster.Broker.CountRequests(FetchRequest, () => Thread.Sleep(Window));
            var share = (worker.ProcessorTime - usedBefore) / Window;
            Console.WriteLine($"{fetches / Window.TotalSeconds:F1} fetches a second, {share:P2} of a core: {build}");
        }
    }
}
