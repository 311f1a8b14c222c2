using MathNet.Numerics.RootFinding;

namespace CreditStream.Models;

/// <summary>
/// Fits a base intensity that is constant between tenors. It is bootstrapped as if the share stood still, and the PDE then
/// corrects the premia for the next round, so few solves are needed. A curve cannot identify the rest, which is set by rule.
/// </summary>
internal sealed class JdcevCalibration
{
    private const double Beta = -0.75,
        C = 0.5;

    // The part of the curve's lowest hazard that cσ² supplies at first. The share's volatility follows from it.
    private const double ShareDrivenPart = 0.3,
        GreatestVolatility = 0.4;
    private const double GreatestIntensity = 8;
    private const int Rounds = 5;

    private readonly IssuerSnapshot _issuer;
    private readonly CancellationToken _cancellation;
    private readonly Mesh _mesh = new(0);

    public JdcevCalibration(IssuerSnapshot issuer, CdsCurve curve, CancellationToken cancellation)
    {
        (_issuer, _cancellation) = (issuer, cancellation);
        var contracts = curve.Points.Select(point => new QuarterlyCds(point.Years, issuer.Benchmark)).ToList();
        var lowestHazard = curve.Points.Min(point => point.PremiumBp) / 1e4 / (1 - issuer.Recovery);
        var volatility = Math.Min(Math.Sqrt(ShareDrivenPart * lowestHazard / C), GreatestVolatility);
        Model = new JdcevParameters(0, volatility, 0, 0, C, Beta, 1, 0, Vasicek.Fit(issuer.Benchmark));
        var targetsBp = curve.Points.Select(point => point.PremiumBp).ToList();
        for (var round = 0; round < Rounds; round++)
        {
            Model = Bootstrap(Model, contracts, targetsBp);
            PremiaBp = contracts.ConvertAll(PremiumBp);
            targetsBp =
            [
                .. curve.Points.Select(
                    (point, i) => point.PremiumBp * RoughPremiumBp(Model, contracts[i]) / PremiaBp[i]
                ),
            ];
        }
    }

    public JdcevParameters Model { get; }

    /// <summary>The model's premium at each point of the curve.</summary>
    public IReadOnlyList<double> PremiaBp { get; } = [];

    /// <summary>The value on the benchmark curve itself: what Vasicek misses of it is added to the discount rate as a known function of time.</summary>
    public double Value(Claim claim) =>
        JdcevPde.Value(
            Model,
            claim.Scaled(years => _issuer.Benchmark.Discount(years) / Model.Rates.Discount(years)),
            _mesh,
            _cancellation
        );

    /// <summary>A tenor that no intensity in range reaches takes the nearer end of the range, and shows in the fit's error.</summary>
    private JdcevParameters Bootstrap(JdcevParameters model, List<QuarterlyCds> contracts, List<double> targetsBp)
    {
        var steps = new IntensityStep[contracts.Count];
        for (var i = 0; i < steps.Length; i++)
        {
            var (tenor, from) = (i, i > 0 ? contracts[i - 1].PeriodEnds[^1] : 0);
            double Error(double intensity) =>
                (
                    RoughPremiumBp(model with { Steps = [.. steps[..tenor], new(from, intensity)] }, contracts[tenor])
                    / targetsBp[tenor]
                ) - 1;
            steps[i] = new IntensityStep(
                from,
                Error(0) >= 0 ? 0
                    : Brent.TryFindRoot(Error, 0, GreatestIntensity, 1e-10, 100, out var root) ? root
                    : GreatestIntensity
            );
        }

        return model with
        {
            Steps = steps,
        };
    }

    private double RoughPremiumBp(JdcevParameters model, QuarterlyCds cds) =>
        cds.PremiumBp(
            years => 1 - Math.Exp(-model.BaseHazard(years) - (C * model.A2 * model.A2 * years)),
            _issuer.Recovery
        );

    private double PremiumBp(QuarterlyCds cds)
    {
        var (ends, curve) = (cds.PeriodEnds, _issuer.Benchmark);
        double Length(int period) => ends[period] - (period > 0 ? ends[period - 1] : 0);
        int PeriodOf(double years) => Math.Min((int)(4 * years), ends.Count - 1);

        // The quarterly contract settles a default at the end of its period.
        double Deferred(double years) => curve.Discount(ends[PeriodOf(years)]) / curve.Discount(years);
        var protection = Value(new Claim([.. ends.Select(end => new Payment(end, 0))], Deferred));
        var annuity = Value(
            new Claim([.. ends.Select((end, period) => new Payment(end, Length(period)))], years =>
                Deferred(years) * Length(PeriodOf(years)) / 2
            )
        );
        return 1e4 * (1 - _issuer.Recovery) * protection / annuity;
    }
}
