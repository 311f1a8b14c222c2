namespace CreditStream.Testing;

/// <summary>A pipeline that keeps all of its results.</summary>
internal sealed class Recorder : IDisposable
{
    public Recorder(EngineSettings? settings = null)
    {
        Pipeline = new SpreadPipeline(settings);
        Pipeline.BondSpreads.Subscribe(Bonds.Add);
        Pipeline.IssuerSpreads.Subscribe(Issuers.Add);
        Pipeline.Alerts.Subscribe(Alerts.Add);
        Pipeline.Rejections.Subscribe(rejection => Problems.Add(rejection.Problem));
    }

    public SpreadPipeline Pipeline { get; }

    public List<BondSpread> Bonds { get; } = [];

    public List<IssuerSpread> Issuers { get; } = [];

    public List<LiquidityAlert> Alerts { get; } = [];

    public List<Problem> Problems { get; } = [];

    public IssuerSpread Last => Issuers[^1];

    public List<IssuerReport> Reports => [.. Pipeline.Engine.DescribeAll()];

    public Recorder Send(params IEnumerable<MarketEvent> events)
    {
        foreach (var e in events)
        {
            Pipeline.OnNext(new Input(e));
        }

        return this;
    }

    public void Dispose() => Pipeline.Dispose();
}
