using CreditStream.Pricing.Dates;
using CreditStream.Pricing.Longstaff;

namespace CreditStream.Pricing.Calibration;

/// <summary>
/// A market day as weights on the <see cref="Grid"/>, so that trying other parameters costs only dot products.
/// </summary>
internal sealed class GridDay
{
    /// <summary>The tenor whose premium fixes the day's intensity.</summary>
    private const double AnchorYears = 5;

    /// <summary>Some γ fits one bond exactly, so it takes two to leave an error.</summary>
    private const int MinBondsForError = 2;

    /// <summary>
    /// The drift may explain at most this share of a premium, which keeps λ clear of rounding errors.
    /// </summary>
    private const double MaxShareFromDrift = 0.99;

    private readonly MarketDay _day;
    private readonly double _loss;
    private readonly double _gammaGuess;
    private readonly GridBond[] _bonds;
    private readonly GridCds _anchorCds;
    private readonly GridCds[] _otherTenors;

    public GridDay(MarketDay day, PremiumFormula formula)
    {
        _day = day;
        _loss = RecoveryRate.FromFraction(day.Recovery).Loss;
        _gammaGuess = GuessGamma(day);
        _bonds = BondsOnGrid(day);
        _anchorCds = new GridCds(day.Curve, AnchorYears, formula);
        _otherTenors = [.. day.OtherTenors.Select(cds => new GridCds(day.Curve, cds.Years, formula))];
    }

    public int QuoteCount => _bonds.Length + _otherTenors.Length;

    /// <summary>
    /// How many times too large a model's five-year premium from zero intensity is, for this day's intensities to stay
    /// positive. It is at most 1 when they do.
    /// </summary>
    public double DriftOvershoot(in Grid survivalFromZero, in Grid hazardFromZero)
    {
        var lowest = LowestPositive.Of(new BasisPoints(_day.CdsBp), new BasisPoints(_day.TotalSpreadBp ?? 0));
        if (lowest is not { } premium)
        {
            return 0;
        }

        return _anchorCds.Premium(survivalFromZero, hazardFromZero, _loss).Bp / (MaxShareFromDrift * premium.Bp);
    }

    /// <summary>
    /// Solves λ from the five-year premium and γ from the bonds, and adds up the squared errors in basis points.
    /// </summary>
    /// <param name="model">The parameters to try.</param>
    /// <param name="cdsErrorsBp">If given, it receives the error of each of the other CDS tenors.</param>
    public double SquaredErrors(GridModel model, List<double>? cdsErrorsBp = null)
    {
        var anchorPremium = new BasisPoints(_day.CdsBp).ToRate();
        var intensity = _anchorCds.SolveIntensity(model, anchorPremium, _loss);
        var survival = model.Survival(intensity);
        var hazard = model.Hazard(intensity);

        var squaredErrors = SquaredYieldErrors(model, intensity);
        for (var i = 0; i < _otherTenors.Length; i++)
        {
            var modelPremium = _otherTenors[i].Premium(survival, hazard, _loss);
            var errorBp = modelPremium.Bp - _day.OtherTenors[i].PremiumBp;
            squaredErrors += errorBp * errorBp;
            cdsErrorsBp?.Add(errorBp);
        }

        return squaredErrors;
    }

    /// <summary>γ is near the part of the bonds' spread that the CDS premium leaves unexplained.</summary>
    private static double GuessGamma(MarketDay day)
    {
        if (day.Bonds.Length == 0)
        {
            return 0;
        }

        var meanSpreadBp = day.Bonds.Average(bond => bond.SpreadBp);
        return new BasisPoints(meanSpreadBp - day.CdsBp).ToRate().Fraction;
    }

    private static GridBond[] BondsOnGrid(MarketDay day)
    {
        var bonds = new GridBond[day.Bonds.Length];
        GridCurve? gridCurve = null;
        for (var i = 0; i < bonds.Length; i++)
        {
            var quote = day.Bonds[i];
            var bond = new SettledBond(quote.Terms, quote.Terms.SettlementDate(day.Date));

            // An issuer's bonds nearly always settle on one day, and then they share the curve's weights.
            var lagDays = day.Date.DaysUntil(bond.Settlement);
            if (gridCurve is null || gridCurve.LagDays != lagDays)
            {
                gridCurve = new GridCurve(day.Curve, lagDays);
            }

            var risklessYield = bond.YieldFromDirtyPrice(bond.DirtyPriceFromCurve(day.Curve, day.Date));
            var marketYield = risklessYield + new BasisPoints(quote.SpreadBp).ToRate();
            bonds[i] = new GridBond(bond, gridCurve, marketYield.Fraction);
        }

        return bonds;
    }

    /// <summary>The bonds' squared yield errors at the best γ, in squared basis points.</summary>
    private double SquaredYieldErrors(GridModel model, double intensity)
    {
        if (_bonds.Length < MinBondsForError)
        {
            return 0;
        }

        var fit = LiquidityFit.SolveOnGrid(model, _bonds, intensity, _loss, _gammaGuess);
        return BasisPoints.SquaredFrom(fit.SquaredErrors);
    }
}
