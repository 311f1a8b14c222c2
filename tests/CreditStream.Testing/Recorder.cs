using System.Reactive.Subjects;

namespace CreditStream.Testing;

/// <summary>A pipeline that keeps all of its results.</summary>
internal sealed class Recorder : IDisposable
{
    private readonly Subject<Input> _inputs = new();

    public Recorder(EngineSettings? settings = null, IStateStore? restoreFrom = null)
    {
        Pipeline = restoreFrom is null ? new SpreadPipeline(settings) : SpreadPipeline.Restore(restoreFrom, settings);
        _inputs.CloseDays(Pipeline).Subscribe(Pipeline);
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

    public List<IssuerReport> Reports => [.. Pipeline.Market.DescribeAll()];

    public Recorder Send(params IEnumerable<MarketEvent> events)
    {
        foreach (var e in events)
        {
            _inputs.OnNext(new Input(e));
        }

        return this;
    }

    public void Dispose()
    {
        _inputs.Dispose();
        Pipeline.Dispose();
    }
}
