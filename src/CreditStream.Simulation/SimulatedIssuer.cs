namespace CreditStream.Simulation;

/// <summary>
/// A fictional issuer's hidden state: a CIR default intensity and a separate discount rate for liquidity, each of which
/// loads on a market factor. Both are fractions a year.
/// </summary>
internal sealed class SimulatedIssuer
{
    /// <summary>The usual assumption for senior debt.</summary>
    public static readonly RecoveryRate Recovery = RecoveryRate.FromFraction(0.4);

    /// <summary>At this speed of mean reversion, half of a move in liquidity fades in about four months.</summary>
    private const double LiquidityReversion = 2;

    /// <summary>The first intensity, which gives short premia of about 35 to 300 bp.</summary>
    private static readonly UniformRange IntensityRange = new(0.006, 0.05);

    /// <summary>The long-run intensity is this multiple of the first, so that CDS curves start out rising.</summary>
    private static readonly UniformRange LongRunMultipleRange = new(1.2, 2);

    private static readonly UniformRange BetaRange = new(0.05, 0.25);
    private static readonly UniformRange SigmaRange = new(0.03, 0.06);
    private static readonly UniformRange EtaRange = new(0.0015, 0.003);
    private static readonly UniformRange MeanLiquidityRange = new(0.0012, 0.0045);
    private static readonly UniformRange DefaultLoadingRange = new(0.3, 0.8);
    private static readonly UniformRange LiquidityLoadingRange = new(0.2, 0.9);

    /// <summary>The shocks that have started and not yet ended.</summary>
    private readonly List<Shock> _activeShocks = [];

    private readonly double _meanLiquidity;
    private DateTime _time;
    private MarketFactors _factorsAtTime;
    private int _bondsIssued;

    public SimulatedIssuer(int index, SimulatedRates rates, DateTime start, SeededRandom random)
    {
        Index = index;
        Name = FictionalNames.For(index);
        Rates = rates;
        _time = start;

        Intensity = random.LogUniform(IntensityRange);
        var beta = random.Uniform(BetaRange);
        var alpha = beta * Intensity * random.Uniform(LongRunMultipleRange);
        var sigma = random.Uniform(SigmaRange);
        Cir = new CirParameters(alpha, beta, sigma);

        Eta = random.Uniform(EtaRange);
        _meanLiquidity = random.Uniform(MeanLiquidityRange);
        Liquidity = _meanLiquidity;

        DefaultLoading = random.Uniform(DefaultLoadingRange);
        LiquidityLoading = random.Uniform(LiquidityLoadingRange);
    }

    public int Index { get; }

    public string Name { get; }

    /// <summary>The curves of the issuer's currency, which it shares with other issuers.</summary>
    public SimulatedRates Rates { get; }

    public CirParameters Cir { get; }

    /// <summary>The volatility η of <see cref="Liquidity"/>.</summary>
    public double Eta { get; }

    /// <summary>The correlation of the intensity's changes with the market's default factor.</summary>
    public double DefaultLoading { get; }

    /// <summary>The correlation of the changes in liquidity with the market's liquidity factor.</summary>
    public double LiquidityLoading { get; }

    public double Intensity { get; private set; }

    /// <summary>The bonds' extra discount rate, before any squeeze.</summary>
    public double Liquidity { get; private set; }

    public List<SimulatedBond> Bonds { get; } = [];

    /// <summary>The error that a bad print will add to the next bond quote.</summary>
    public double NextBondErrorBp { get; set; }

    /// <summary>The error that a bad print will add to the next five-year CDS quote.</summary>
    public double NextCdsErrorBp { get; set; }

    /// <summary>Takes an id that no other simulated bond has. It is as long as an ISIN, but of no country.</summary>
    public string NextBondId()
    {
        _bondsIssued++;
        return FormattableString.Invariant($"ZZ{Index:D6}{_bondsIssued:D4}");
    }

    /// <summary>Moves the hidden state on to a time at which the market's factors have the given values.</summary>
    public void AdvanceTo(DateTime time, MarketFactors factors, SeededRandom random)
    {
        var years = ModelTime.YearsBetween(_time, time);
        var defaultFactorMove = factors.Default - _factorsAtTime.Default;
        var liquidityFactorMove = factors.Liquidity - _factorsAtTime.Liquidity;
        StepIntensity(years, CorrelatedMove(DefaultLoading, defaultFactorMove, years, random));
        StepLiquidity(years, CorrelatedMove(LiquidityLoading, liquidityFactorMove, years, random));

        _time = time;
        _factorsAtTime = factors;
        if (_activeShocks.Count > 0)
        {
            _activeShocks.RemoveAll(shock => shock.End <= _time);
        }
    }

    /// <summary>Counts a shock as active until it ends.</summary>
    public void Activate(Shock shock) => _activeShocks.Add(shock);

    public bool HasActive(ShockKind kind)
    {
        foreach (var shock in _activeShocks)
        {
            if (shock.Kind == kind)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Makes the intensity jump, so that the five-year spread widens by about this much.</summary>
    public void WidenCredit(BasisPoints spread) => Intensity = Math.Abs(Intensity + IntensityJumpFor(spread));

    /// <summary>The intensity as seen by a market that has not yet caught up with active shocks of one kind.</summary>
    public double IntensityIgnoring(ShockKind kind)
    {
        var unseen = 0.0;
        foreach (var shock in _activeShocks)
        {
            if (shock.Kind == kind)
            {
                unseen += IntensityJumpFor(new BasisPoints(shock.SizeBp));
            }
        }

        return Math.Abs(Intensity - unseen);
    }

    /// <summary>The bonds' extra discount rate, with any squeezes.</summary>
    public double LiquidityNow()
    {
        var squeezes = 0.0;
        foreach (var shock in _activeShocks)
        {
            if (shock.Kind == ShockKind.Squeeze)
            {
                squeezes += shock.SqueezeAt(_time).Fraction;
            }
        }

        return Liquidity + squeezes;
    }

    /// <summary>The move of a Brownian motion whose correlation with a market factor is the loading.</summary>
    private static double CorrelatedMove(double loading, double factorMove, double years, SeededRandom random)
    {
        var ownDeviation = Math.Sqrt((1 - (loading * loading)) * years);
        return (loading * factorMove) + (ownDeviation * random.Gaussian());
    }

    private void StepIntensity(double years, double brownianMove)
    {
        var drift = (Cir.Alpha - (Cir.Beta * Intensity)) * years;
        var diffusion = Cir.Sigma * Math.Sqrt(Intensity) * brownianMove;

        // Euler steps are small enough here that reflecting at zero almost never happens.
        Intensity = Math.Abs(Intensity + drift + diffusion);
    }

    private void StepLiquidity(double years, double brownianMove)
    {
        var reversion = (_meanLiquidity - Liquidity) * (1 - Math.Exp(-LiquidityReversion * years));
        Liquidity += reversion + (Eta * brownianMove);
    }

    /// <summary>The jump in intensity that moves the five-year spread by about this much.</summary>
    private double IntensityJumpFor(BasisPoints spread)
    {
        // A jump fades with mean reversion, so it adds only −B times itself to the hazard over the whole term.
        const double Years = QuoteGenerator.StandardCdsYears;
        var meanHazardRate = spread.ToRate().Fraction / Recovery.Loss;
        return meanHazardRate * Years / -Cir.At(Years).B;
    }
}
