using CreditStream.Engine.Bonds;

namespace CreditStream.Engine.Issuers;

/// <summary>How a lone bond's spread is carried to five years. The default value stands for a regression.</summary>
/// <param name="Adjustment">The five-year premium less the premium at the bond's remaining life.</param>
/// <param name="Tenors">The quoted tenors that the premium at the bond's life was read between.</param>
/// <param name="UncarriedYears">How far the bond lies beyond the last tenor on its side.</param>
internal readonly record struct Carry(BasisPoints Adjustment, TenorRange Tenors, double UncarriedYears)
{
    private const double Horizon = BracketingSet.HorizonYears;

    /// <summary>
    /// The issuer's set must be up to date. The CDS curve is straight between tenors, and flat outside.
    /// </summary>
    public static Carry Of(IssuerState issuer, EngineSettings settings) =>
        issuer.Bracket.Method == BracketMethod.Regression ? default : OfLoneBond(issuer, settings);

    private static Carry OfLoneBond(IssuerState issuer, EngineSettings settings)
    {
        if (issuer.Bracket.Members is not [var lone])
        {
            return default;
        }

        var life = lone.LifeYears;
        if (!settings.MaturityAdjustment || issuer.Cds.InUse.Spread is not { } fiveYear)
        {
            return new Carry(default, default, Math.Abs(life - Horizon));
        }

        // These close in on the bond's life: one from five years, and one from the far side.
        var near = new Point(Horizon, fiveYear);
        Point? far = null;
        foreach (var quote in issuer.OtherTenors)
        {
            var years = quote.Tenor.ApproximateYears;
            var isOnBondsSide = (years - Horizon) * (life - Horizon) > 0;
            if (!isOnBondsSide || quote.SpreadAt(issuer.AsOf, fiveYear, settings) is not { } spread)
            {
                continue;
            }

            var point = new Point(years, spread);
            if (point.Distance <= Math.Abs(life - Horizon))
            {
                near = point.Distance > near.Distance ? point : near;
            }
            else if (far is null || point.Distance < far.Value.Distance)
            {
                far = point;
            }
        }

        if (far is not { } beyond)
        {
            return new Carry(
                fiveYear - near.Spread,
                TenorRange.Of(near.Years, near.Years),
                Math.Abs(life - near.Years)
            );
        }

        var share = (life - near.Years) / (beyond.Years - near.Years);
        var atLife = new BasisPoints(near.Spread.Bp + (share * (beyond.Spread - near.Spread).Bp));
        return new Carry(fiveYear - atLife, TenorRange.Of(near.Years, beyond.Years), UncarriedYears: 0);
    }

    private readonly record struct Point(double Years, BasisPoints Spread)
    {
        public double Distance => Math.Abs(Years - Horizon);
    }
}

/// <summary>Two CDS tenors, as years past the five-year one. The default value is that tenor alone.</summary>
internal readonly record struct TenorRange(double NearYears, double FarYears)
{
    public static TenorRange Of(double nearYears, double farYears) =>
        new(nearYears - BracketingSet.HorizonYears, farYears - BracketingSet.HorizonYears);
}
