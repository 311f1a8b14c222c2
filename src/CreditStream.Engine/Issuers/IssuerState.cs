namespace CreditStream.Engine;

/// <summary>Which parts of an issuer differ from its last snapshot.</summary>
[Flags]
internal enum Changes
{
    None = 0,
    Quotes = 1,
    Terms = 2,
    Removed = 4,
    Window = 8,
    Benchmark = 16,
}

/// <summary>All that the engine knows about one issuer in one currency.</summary>
internal sealed class IssuerState
{
    public static readonly Tenor HorizonTenor = Tenor.FromYears((int)BracketingSet.HorizonYears);

    public JumpGuard Jumps;

    private bool _isBenchmarkUser;
    private CirPremium? _premium;
    private (ModelParameters? Parameters, GridModel? Model) _ownModel;
    private (long CurveSerial, CirParameters? Cir) _premiumKey;

    public IssuerState(string id, CurrencyMarket market, EngineSettings settings)
    {
        (Id, Market) = (id, market);
        Alerts = new AlertMonitor(this, settings);
    }

    public string Id { get; }

    public CurrencyMarket Market { get; }

    public AlertMonitor Alerts { get; }

    public string Currency => Market.Currency;

    public int MarketIndex { get; set; }

    public Changes Changes { get; set; }

    /// <summary>In ordinal order of id.</summary>
    public List<BondState> Bonds { get; } = [];

    /// <summary>The five-year CDS.</summary>
    public Instrument Cds { get; } = new();

    /// <summary>The latest quote of each other tenor, shortest first.</summary>
    public List<(Tenor Tenor, Mark Mark)> OtherTenors { get; } = [];

    public BracketingSet Set { get; } = new();

    /// <summary>The latest quote time of an eligible bond or the five-year CDS, or the default before any.</summary>
    public DateTime AsOf { get; private set; }

    /// <summary>The benchmark curve of <see cref="AsOf"/>, once that has left its history. Otherwise null.</summary>
    public CurveVersion? RetainedBenchmark { get; private set; }

    /// <summary>
    /// The curve that the issuer is evaluated with. An issuer whose feed lags behind the whole history gets the oldest
    /// curve kept, which only discounts: the spreads were struck against the curves of their own times.
    /// </summary>
    public CurveVersion? Benchmark => Market.Benchmark.AsOf(AsOf) ?? RetainedBenchmark ?? Market.Benchmark.Oldest;

    /// <summary>Null while the settings apply.</summary>
    public ModelParameters? Parameters { get; set; }

    /// <summary>Parameters that take effect after <see cref="AsOf"/>, earliest first.</summary>
    public List<ModelParameters> PendingParameters { get; } = [];

    /// <summary>The time of the last result that had the Longstaff premium.</summary>
    public DateTime LongstaffAt { get; set; }

    public CalibrationWindow Window { get; } = new();

    /// <summary>Null while the settings apply.</summary>
    public GridModel? OwnModel =>
        ReferenceEquals(_ownModel.Parameters, Parameters)
            ? _ownModel.Model
            : (
                _ownModel = (
                    Parameters,
                    Parameters is null ? null : new GridModel(new LongstaffModel(Parameters.Cir, Parameters.Eta))
                )
            ).Model;

    public bool IsEmpty =>
        Bonds.Count == 0
        && !Cds.Latest.Exists
        && OtherTenors.Count == 0
        && Parameters is null
        && PendingParameters.Count == 0
        && Window.Days.Count == 0;

    public void Add(BondState bond)
    {
        var index = Bonds.Count;
        while (index > 0 && string.CompareOrdinal(Bonds[index - 1].Bond.Id, bond.Bond.Id) > 0)
        {
            index--;
        }

        Bonds.Insert(index, bond);
        Set.Invalidate();
    }

    public void AdvanceTo(DateTime time)
    {
        if (time > AsOf)
        {
            AsOf = time;
            UseBenchmarkHistory();
        }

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

    private void UseBenchmarkHistory()
    {
        if (_isBenchmarkUser)
        {
            return;
        }

        // The event that moves an issuer on has already marked it as changed.
        if (RetainedBenchmark is not null)
        {
            RetainedBenchmark = null;
            Changes |= Changes.Benchmark;
        }

        Market.AddBenchmarkUser(this);
        _isBenchmarkUser = true;
    }

    public CirPremium Premium(CurveVersion benchmark, EngineSettings settings)
    {
        if (Parameters is null)
        {
            return benchmark.DefaultPremium(settings);
        }

        if (
            _premium is null
            || _premiumKey.CurveSerial != benchmark.Serial
            || !ReferenceEquals(_premiumKey.Cir, Parameters.Cir)
        )
        {
            (_premium, _premiumKey) = (benchmark.Premium(Parameters.Cir, settings), (benchmark.Serial, Parameters.Cir));
        }

        return _premium;
    }
}
