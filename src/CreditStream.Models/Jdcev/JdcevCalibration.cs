using CreditStream.Models.Issuers;
using MathNet.Numerics.RootFinding;

namespace CreditStream.Models.Jdcev;

/// <summary>Fits a base intensity that is constant between tenors to a CDS curve.</summary>
/// <remarks>
/// The intensity is bootstrapped with approximate premia, which assume that the share stands still. The PDE then
/// measures how far off they are, and the next round aims at premia that allow for it, so few solves are needed.
/// A curve cannot identify the other parameters, which are set by rule.
/// </remarks>
internal sealed class JdcevCalibration(CdsCurve curve, DiscountCurve benchmark, CancellationToken cancellation)
{
    private const double Beta = -0.75;
    private const double C = 0.5;

    /// <summary>
    /// The part of the curve's lowest hazard rate that cσ² supplies at first. The share's volatility follows from it.
    /// </summary>
    private const double ShareDrivenPart = 0.3;

    private const double MaxVolatility = 0.4;
    private const int Rounds = 5;

    // The search for one tenor's intensity, which is a fraction a year.
    private const double MaxIntensity = 8;
    private const double Accuracy = 1e-10;
    private const int MaxIterations = 100;

    private readonly List<QuarterlyCds> _contracts = curve.Contracts(benchmark);

    /// <summary>The fitted model, and its premium at each point of the curve.</summary>
    public (JdcevParameters Model, IReadOnlyList<double> PremiaBp) Fit()
    {
        var model = ModelWithoutSteps();
        var targetsBp = curve.Points.Select(point => point.PremiumBp).ToArray();
        var premiaBp = new double[_contracts.Count];
        for (var round = 0; round < Rounds; round++)
        {
            model = Bootstrap(model, targetsBp);
            var pricer = new JdcevPricer(model, benchmark, cancellation);
            for (var i = 0; i < _contracts.Count; i++)
            {
                premiaBp[i] = pricer.PremiumBp(_contracts[i], curve.Recovery);
                var approximateBp = ApproximatePremiumBp(model, _contracts[i]);
                targetsBp[i] = curve.Points[i].PremiumBp * approximateBp / premiaBp[i];
            }
        }

        return (model, premiaBp);
    }

    private JdcevParameters ModelWithoutSteps()
    {
        var lowestPremium = new BasisPoints(curve.Points.Min(point => point.PremiumBp));
        var lowestHazard = lowestPremium.ToRate().Fraction / curve.Recovery.Loss;
        var volatility = Math.Min(Math.Sqrt(ShareDrivenPart * lowestHazard / C), MaxVolatility);
        var rates = VasicekCalibration.Fit(benchmark);
        return new JdcevParameters(A1: 0, A2: volatility, B1: 0, B2: 0, C: C, Beta: Beta, S0: 1, Rho: 0, Rates: rates);
    }

    /// <summary>Replaces the model's steps with those whose approximate premia are the targets.</summary>
    private JdcevParameters Bootstrap(JdcevParameters model, double[] targetsBp)
    {
        var fitted = model with { Steps = [] };
        var fromYears = 0.0;
        for (var i = 0; i < _contracts.Count; i++)
        {
            var intensity = SolveNextStep(fitted, fromYears, _contracts[i], targetsBp[i]);
            fitted = fitted.WithStep(fromYears, intensity);
            fromYears = _contracts[i].Years;
        }

        return fitted;
    }

    /// <summary>
    /// A target that no intensity in range reaches gets the nearer end of the range, and shows in the fit's error.
    /// </summary>
    private double SolveNextStep(JdcevParameters model, double fromYears, QuarterlyCds cds, double targetBp)
    {
        double RelativeError(double intensity)
        {
            var premiumBp = ApproximatePremiumBp(model.WithStep(fromYears, intensity), cds);
            return (premiumBp / targetBp) - 1;
        }

        if (RelativeError(0) >= 0)
        {
            return 0;
        }

        if (Brent.TryFindRoot(RelativeError, 0, MaxIntensity, Accuracy, MaxIterations, out var root))
        {
            return root;
        }

        return MaxIntensity;
    }

    /// <summary>The premium if the share stood still, which needs no PDE.</summary>
    private double ApproximatePremiumBp(JdcevParameters model, QuarterlyCds cds)
    {
        double DefaultProbability(double years)
        {
            var shareDrivenHazard = C * model.A2 * model.A2 * years;
            return 1 - Math.Exp(-model.CumulativeBaseHazard(years) - shareDrivenHazard);
        }

        return cds.PremiumBp(DefaultProbability, curve.Recovery);
    }
}
