using CreditStream.Engine.Alerts;
using CreditStream.Engine.Bonds;
using CreditStream.Engine.Calibration;
using CreditStream.Engine.Curves;
using CreditStream.Engine.Marks;
using CreditStream.Engine.Snapshots;

namespace CreditStream.Engine.Issuers;

/// <summary>All that the engine knows about one issuer in one currency.</summary>
internal sealed class IssuerState
{
    public static readonly Tenor HorizonTenor = Tenor.FromYears((int)BracketingSet.HorizonYears);

    public JumpGuard Jumps;

    private readonly EngineSettings _settings;
    private CurveLease _benchmark;
    private CurveLease _swap;

    public IssuerState(string id, CurrencyMarket market, EngineSettings settings)
    {
        Id = id;
        Market = market;
        _settings = settings;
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

    /// <summary>The time of the latest quote that bears on the result, or the default before any.</summary>
    public DateTime AsOf { get; private set; }

    /// <summary>Whether its quotes or terms have changed since its hazard curve and basis were last taken.</summary>
    public bool IsBasisDue { get; set; }

    /// <summary>Null while the settings apply.</summary>
    public ModelParameters? Parameters { get; private set; }

    /// <summary>Parameters that take effect after <see cref="AsOf"/>, earliest first.</summary>
    public List<ModelParameters> PendingParameters { get; } = [];

    /// <summary>The time of the last result that had the Longstaff premium.</summary>
    public DateTime LongstaffAt { get; set; }

    /// <summary>The model with <see cref="Parameters"/>, or null while the settings apply.</summary>
    public OwnModel? OwnModel { get; private set; }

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
            _benchmark.Renew(this, CurveKind.Benchmark);
            _swap.Renew(this, CurveKind.Swap);
        }

        AdoptDueParameters();
    }

    public void AdoptDueParameters()
    {
        while (PendingParameters.Count > 0 && PendingParameters[0].EffectiveTime <= AsOf)
        {
            Parameters = PendingParameters[0];
            OwnModel = OwnModel.Of(Parameters, _settings);
            PendingParameters.RemoveAt(0);
        }
    }

    /// <summary>
    /// The curve that the issuer is evaluated with. An issuer whose feed lags behind the whole history gets the oldest
    /// curve kept, which only discounts: the spreads were worked out on the curves of their own times.
    /// </summary>
    public CurveVersion? CurveInUse(CurveKind kind) => CurveAt(kind, AsOf);

    /// <summary>The curve of a time or, if that has left the history, the nearest that the issuer has.</summary>
    public CurveVersion? CurveAt(CurveKind kind, DateTime time) =>
        Market[kind].AsOf(time) ?? Retained(kind) ?? Market[kind].Oldest;

    /// <inheritdoc cref="CurveLease.Retained"/>
    public CurveVersion? Retained(CurveKind kind) => LeaseOf(kind).Retained;

    public void Retain(CurveVersion curve) => LeaseOf(curve.Quote.Kind).Retain(curve);

    /// <summary>The own model that gave the issuer's present result, or null if the settings did.</summary>
    public OwnModel? ModelOf(in IssuerSpread spread) =>
        OwnModel?.KeepingPositive(
            new BasisPoints(spread.AdjustedCdsBp),
            new BasisPoints(spread.TotalSpreadBp),
            RecoveryRate.FromFraction(spread.Recovery),
            CurveInUse(spread.RisklessCurve)!
        );

    /// <summary>The five-year premium formula that gave the issuer's present result.</summary>
    public CirPremium FormulaOf(in IssuerSpread spread)
    {
        var riskless = CurveInUse(spread.RisklessCurve)!;
        return ModelOf(spread)?.Premium(riskless) ?? riskless.DefaultPremium(_settings);
    }

    private ref CurveLease LeaseOf(CurveKind kind) => ref kind == CurveKind.Benchmark ? ref _benchmark : ref _swap;
}
