using CreditStream.Engine.Alerts;
using CreditStream.Engine.Bonds;
using CreditStream.Engine.Calibration;
using CreditStream.Engine.Curves;
using CreditStream.Engine.Marks;
using CreditStream.Engine.Snapshots;
using CreditStream.Pricing.Longstaff;

namespace CreditStream.Engine.Issuers;

/// <summary>All that the engine knows about one issuer in one currency.</summary>
internal sealed class IssuerState
{
    public static readonly Tenor HorizonTenor = Tenor.FromYears((int)BracketingSet.HorizonYears);

    public JumpGuard Jumps;

    private bool _isBenchmarkUser;
    private OwnModelCache _ownModel;

    public IssuerState(string id, CurrencyMarket market, EngineSettings settings)
    {
        Id = id;
        Market = market;
        Alerts = new AlertMonitor(this, settings);
    }

    public string Id { get; }

    public CurrencyMarket Market { get; }

    public string Currency => Market.Currency;

    public IssuerKey Key => new(Id, Currency);

    /// <summary>Its place among its market's issuers.</summary>
    public int MarketIndex { get; set; }

    public IssuerChanges Changes { get; set; }

    /// <summary>In ordinal order of id.</summary>
    public List<BondState> Bonds { get; } = [];

    /// <summary>The five-year CDS.</summary>
    public Instrument<CdsMark> Cds { get; } = new();

    /// <summary>Shortest first.</summary>
    public List<TenorMark> OtherTenors { get; } = [];

    public BracketingSet Bracket { get; } = new();

    public AlertMonitor Alerts { get; }

    public CalibrationWindow Window { get; } = new();

    /// <summary>The latest quote time of an eligible bond or the five-year CDS, or the default before any.</summary>
    public DateTime AsOf { get; private set; }

    /// <summary>The benchmark curve of <see cref="AsOf"/>, once that has left its history. Otherwise null.</summary>
    public CurveVersion? RetainedBenchmark { get; private set; }

    /// <summary>
    /// The curve that the issuer is evaluated with. An issuer whose feed lags behind the whole history gets the oldest
    /// curve kept, which only discounts: the spreads were worked out on the curves of their own times.
    /// </summary>
    public CurveVersion? Benchmark => Market.Benchmark.AsOf(AsOf) ?? RetainedBenchmark ?? Market.Benchmark.Oldest;

    /// <summary>Null while the settings apply.</summary>
    public ModelParameters? Parameters { get; private set; }

    /// <summary>Parameters that take effect after <see cref="AsOf"/>, earliest first.</summary>
    public List<ModelParameters> PendingParameters { get; } = [];

    /// <summary>The time of the last result that had the Longstaff premium.</summary>
    public DateTime LongstaffAt { get; set; }

    /// <summary>The Longstaff model with the issuer's own parameters, or null while the settings apply.</summary>
    public GridModel? OwnModel => Parameters is null ? null : _ownModel.GridModel(Parameters);

    /// <summary>Its bonds and its five-year CDS.</summary>
    public int InstrumentCount => Bonds.Count + 1;

    public bool IsEmpty =>
        Bonds.Count == 0
        && !Cds.Latest.Exists
        && OtherTenors.Count == 0
        && Parameters is null
        && PendingParameters.Count == 0
        && Window.Days.Count == 0;

    public Instrument InstrumentAt(int index) => index < Bonds.Count ? Bonds[index] : Cds;

    public void Add(BondState bond)
    {
        var index = Bonds.Count;
        while (index > 0 && string.CompareOrdinal(Bonds[index - 1].Id, bond.Id) > 0)
        {
            index--;
        }

        Bonds.Insert(index, bond);
        Bracket.Invalidate();
    }

    public void Remove(BondState bond)
    {
        Bonds.Remove(bond);
        Bracket.Invalidate();
    }

    public void AdvanceTo(DateTime time)
    {
        if (time > AsOf)
        {
            AsOf = time;
            UseBenchmarkHistory();
        }

        AdoptDueParameters();
    }

    public void AdoptDueParameters()
    {
        while (PendingParameters.Count > 0 && PendingParameters[0].EffectiveTime <= AsOf)
        {
            Parameters = PendingParameters[0];
            PendingParameters.RemoveAt(0);
        }
    }

    public void Retain(CurveVersion benchmark)
    {
        RetainedBenchmark = benchmark;
        _isBenchmarkUser = false;
    }

    /// <summary>The five-year premium formula with the parameters in force.</summary>
    public CirPremium Premium(CurveVersion benchmark, EngineSettings settings) =>
        Parameters is null ? benchmark.DefaultPremium(settings) : _ownModel.Premium(Parameters, benchmark, settings);

    private void UseBenchmarkHistory()
    {
        if (_isBenchmarkUser)
        {
            return;
        }

        // The event that moves an issuer on has already put it in the change log.
        if (RetainedBenchmark is not null)
        {
            RetainedBenchmark = null;
            Changes |= IssuerChanges.Benchmark;
        }

        Market.AddBenchmarkUser(this);
        _isBenchmarkUser = true;
    }
}
