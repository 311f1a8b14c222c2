namespace CreditStream.Simulation;

/// <summary>A fictional issuer's hidden state: a CIR default intensity and a separate liquidity discount, each loading on a market factor.</summary>
internal sealed class SimulatedIssuer
{
    public const double Recovery = 0.4;

    private static readonly string[] Places =
    [
        "ALDERMOOR",
        "BRINDLEWICK",
        "CORVANE",
        "DUNMARROW",
        "ESKERHOLT",
        "FENNIMARK",
        "GALLOWMERE",
        "HARROWDYN",
        "ISKARVIK",
        "JORVANTA",
        "KELDRIDGE",
        "LUMENHAVN",
        "MARROWGATE",
        "NORVESSA",
        "OSTRAVELL",
        "PENHALLOW",
        "QUARRENDEL",
        "RAVENSMOOT",
        "SOLVENNA",
        "THORNAVIK",
        "ULVERMARK",
        "VESPERDALE",
        "WYNDHOLLOW",
    ];

    private static readonly string[] Trades =
    [
        "RAIL",
        "POWER",
        "FOODS",
        "BANK",
        "STEEL",
        "PHARMA",
        "TELECOM",
        "MOTORS",
        "WATER",
        "MEDIA",
        "AIR",
    ];

    private readonly double _meanLiquidity;
    private DateTime _time;
    private MarketFactors _seen;

    public SimulatedIssuer(int index, SimulatedRates rates, DateTime start, SeededRandom dice)
    {
        var round = index / (Places.Length * Trades.Length);
        Name = $"{Places[index % Places.Length]}-{Trades[index % Trades.Length]}{(round == 0 ? "" : $"-{round + 1}")}";
        (Index, Rates, _time) = (index, rates, start);
        Intensity = Math.Exp(dice.Between(Math.Log(0.006), Math.Log(0.05)));
        var beta = dice.Between(0.05, 0.25);
        Cir = new CirParameters(beta * Intensity * dice.Between(1.2, 2), beta, dice.Between(0.03, 0.06));
        Eta = dice.Between(0.0015, 0.003);
        Liquidity = _meanLiquidity = dice.Between(0.0012, 0.0045);
        (DefaultLoading, LiquidityLoading) = (dice.Between(0.3, 0.8), dice.Between(0.2, 0.9));
    }

    public int Index { get; }

    public string Name { get; }

    public SimulatedRates Rates { get; }

    public CirParameters Cir { get; }

    public double Eta { get; }

    public double DefaultLoading { get; }

    public double LiquidityLoading { get; }

    public double Intensity { get; set; }

    /// <summary>The bonds' extra discount rate, before any squeeze.</summary>
    public double Liquidity { get; private set; }

    public List<SimulatedBond> Bonds { get; } = [];

    /// <summary>Shocks that have started and not yet ended.</summary>
    public List<Shock> Shocks { get; } = [];

    public int BondsIssued { get; set; }

    public double NextBondErrorBp { get; set; }

    public double NextCdsErrorBp { get; set; }

    public void AdvanceTo(DateTime time, MarketFactors market, SeededRandom dice)
    {
        var years = (time - _time).TotalDays / DateMath.DaysPerYear;
        double Mix(double loading, double common) =>
            (loading * common) + (Math.Sqrt((1 - (loading * loading)) * years) * dice.Gaussian());

        // Euler steps are small enough here that reflecting at zero almost never happens.
        Intensity = Math.Abs(
            Intensity
                + ((Cir.Alpha - (Cir.Beta * Intensity)) * years)
                + (Cir.Sigma * Math.Sqrt(Intensity) * Mix(DefaultLoading, market.Default - _seen.Default))
        );
        Liquidity +=
            ((_meanLiquidity - Liquidity) * (1 - Math.Exp(-2 * years)))
            + (Eta * Mix(LiquidityLoading, market.Liquidity - _seen.Liquidity));
        (_time, _seen) = (time, market);
        if (Shocks.Count > 0)
        {
            Shocks.RemoveAll(shock => shock.End <= time);
        }
    }

    /// <summary>The jump in intensity that moves the five-year spread by about this much.</summary>
    public double IntensityFor(double spreadBp) => spreadBp / 1e4 / (1 - Recovery) * 5 / -Cir.At(5).B;

    /// <summary>The intensity that a market has seen so far, given the kind of shock that it lags in.</summary>
    public double IntensitySeen(ShockKind lagsIn) =>
        Shocks.Count == 0
            ? Intensity
            : Math.Abs(
                Intensity - Shocks.Where(shock => shock.Kind == lagsIn).Sum(shock => IntensityFor(shock.SizeBp))
            );

    public double LiquidityNow() =>
        Liquidity
        + (
            Shocks.Count == 0
                ? 0
                : Shocks.Where(shock => shock.Kind == ShockKind.Squeeze).Sum(shock => shock.SqueezeAt(_time))
        );

    public bool Has(ShockKind kind) => Shocks.Count > 0 && Shocks.Exists(shock => shock.Kind == kind);
}

/// <summary>The two Brownian motions that all issuers share.</summary>
internal readonly record struct MarketFactors(double Default, double Liquidity);

/// <summary>A bond, and how far it lastingly trades from its issuer's curve.</summary>
internal sealed record SimulatedBond(Bond Bond, double OffsetBp);
