namespace CreditStream.Challengers;

/// <summary>
/// Fits b₁ and b₂ to a CDS curve. Nelder-Mead runs on a deterministic intensity, whose premia the PDE corrects after each
/// search, so a few PDE rounds do the work of hundreds. A curve cannot identify the rest, which is set by rule.
/// </summary>
internal sealed class JdcevCalibration
{
    private const double Beta = -0.75, C = 0.5;

    // The part of the curve's lowest hazard that cσ² supplies at first. The share's volatility follows from it.
    private const double ShareDrivenPart = 0.3, GreatestVolatility = 0.4;
    private const int Rounds = 4;

    private readonly IssuerSnapshot _issuer;
    private readonly CancellationToken _cancellation;
    private readonly Mesh _mesh = new(0);

    public JdcevCalibration(IssuerSnapshot issuer, CdsCurve curve, CancellationToken cancellation)
    {
        (_issuer, _cancellation) = (issuer, cancellation);
        var contracts = curve.Points.Select(point => new QuarterlyCds(point.Years, issuer.Benchmark)).ToList();
        double Hazard(double premiumBp) => premiumBp / 1e4 / (1 - issuer.Recovery);
        var volatility = Math.Min(Math.Sqrt(ShareDrivenPart * Hazard(curve.Points.Min(point => point.PremiumBp)) / C), GreatestVolatility);
        var flat = Model = new JdcevParameters(0, volatility, 0, 0, C, Beta, 1, 0, Vasicek.Fit(issuer.Benchmark)) { FlatAfterYears = curve.LastYears };

        // The coordinates are the roots of the base intensity now and at the last tenor, which keeps it from going negative.
        JdcevParameters At(double[] point)
        {
            double first = Hazard(curve.AnchorBp) * point[0] * point[0], last = Hazard(curve.AnchorBp) * point[^1] * point[^1];
            return flat with { B1 = (last - first) / curve.LastYears, B2 = first };
        }

        double RoughBp(JdcevParameters model, int i) =>
            contracts[i].PremiumBp(years => 1 - Math.Exp(-years * (model.BaseIntensity(years / 2) + (C * volatility * volatility))), issuer.Recovery);

        double[] best = contracts.Count > 1 ? [0.8, 0.8] : [0.8];
        var corrections = contracts.ConvertAll(_ => 1.0);
        for (var round = 0; round < Rounds; round++)
        {
            best = Simplex.Minimise(point => curve.Misfit(i => corrections[i] * RoughBp(At(point), i)), best, 0.1, 1e-12, 150);
            Model = At(best);
            PremiaBp = contracts.ConvertAll(PremiumBp);
            corrections = [.. PremiaBp.Select((premiumBp, i) => premiumBp / RoughBp(Model, i))];
        }
    }

    public JdcevParameters Model { get; }

    /// <summary>The model's premium at each point of the curve.</summary>
    public IReadOnlyList<double> PremiaBp { get; } = [];

    /// <summary>The value on the benchmark curve itself: what Vasicek misses of it is added to the discount rate as a known function of time.</summary>
    public double Value(Claim claim) =>
        JdcevPde.Value(Model, claim.Scaled(years => _issuer.Benchmark.Discount(years) / Model.Rates.Discount(years)), _mesh, _cancellation);

    private double PremiumBp(QuarterlyCds cds)
    {
        var (ends, curve) = (cds.PeriodEnds, _issuer.Benchmark);
        double Length(int period) => ends[period] - (period > 0 ? ends[period - 1] : 0);
        int PeriodOf(double years) => Math.Min((int)(4 * years), ends.Count - 1);

        // The quarterly contract settles a default at the end of its period.
        double Deferred(double years) => curve.Discount(ends[PeriodOf(years)]) / curve.Discount(years);
        var protection = Value(new Claim([.. ends.Select(end => new Payment(end, 0))], Deferred));
        var annuity = Value(new Claim([.. ends.Select((end, period) => new Payment(end, Length(period)))], years => Deferred(years) * Length(PeriodOf(years)) / 2));
        return 1e4 * (1 - _issuer.Recovery) * protection / annuity;
    }
}
