using CreditStream.Pricing.Cds;
using CreditStream.Pricing.Curves;
using CreditStream.Pricing.Dates;

namespace CreditStream.Pricing.Hazards;

/// <summary>Moves forward in time from the trade date, and integrates what a default in each stretch pays.</summary>
/// <remarks>The forward and the hazard rate are both constant in pieces, so each piece has a closed form.</remarks>
internal struct DefaultIntegrals(DiscountCurve curve, PiecewiseLinear cumulativeHazard, double hazardFactor)
{
    private double _years;
    private int _curveSegment;
    private int _hazardSegment;

    /// <summary>The discount factor times survival, at the time reached.</summary>
    public double RiskyDiscount { get; private set; } = 1;

    /// <summary>Moves on to a time. One that has been passed already gives zeros.</summary>
    /// <param name="endYears">The time.</param>
    /// <param name="accruesFrom">The time from which premium has accrued.</param>
    /// <returns>The values of 1, and of the ACT/360 years accrued, each paid at a default in the stretch.</returns>
    public (double Protection, double AccruedPremium) AdvanceTo(double endYears, double accruesFrom)
    {
        var protection = 0.0;
        var accruedYears = 0.0;
        while (_years < endYears)
        {
            var logDiscount = curve.LogDiscounts.PieceAfter(_years, ref _curveSegment);
            var hazardPiece = cumulativeHazard.PieceAfter(_years, ref _hazardSegment);
            var pieceEnd = Math.Min(endYears, Math.Min(logDiscount.End, hazardPiece.End));
            var length = pieceEnd - _years;

            var hazard = hazardFactor * hazardPiece.Slope;
            var decay = (hazard - logDiscount.Slope) * length;
            var (mean, firstMoment) = DecayIntegrals.Over(decay);
            var defaultWeight = hazard * length * RiskyDiscount;
            protection += defaultWeight * mean;
            accruedYears += defaultWeight * (((_years - accruesFrom) * mean) + (length * firstMoment));

            // This equals exp(−decay), which the mean already holds.
            RiskyDiscount *= 1 - (decay * mean);
            _years = pieceEnd;
        }

        return (protection, accruedYears * DateMath.DaysPerYear / DateMath.DaysPer360Year);
    }
}
