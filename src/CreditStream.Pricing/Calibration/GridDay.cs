namespace CreditStream.Pricing;

/// <summary>A market day as weights on the <see cref="Grid"/>, so that trying other parameters costs only dot products.</summary>
internal sealed class GridDay
{
    private static readonly CirParameters NoDynamics = new(0, 0, 0);

    private readonly MarketDay _day;
    private readonly GridBond[] _bonds;
    private readonly Legs _fiveYears;
    private readonly Legs[] _others;

    public GridDay(MarketDay day, PremiumFormula formula)
    {
        _day = day;
        _fiveYears = Legs.Of(day.Curve, 5, formula);
        _others = [.. day.OtherTenors.Select(cds => Legs.Of(day.Curve, cds.Years, formula))];
        GridCurve? curve = null;
        _bonds =
        [
            .. day.Bonds.Select(quote =>
            {
                var bond = new SettledBond(quote.Terms, quote.Terms.SettlementDate(day.Date));
                var lag = day.Date.DaysUntil(bond.Settlement);
                curve = curve?.LagDays == lag ? curve : new GridCurve(day.Curve, lag);
                return new GridBond(
                    bond,
                    curve,
                    bond.YieldFromDirtyPrice(bond.DirtyPriceFromCurve(day.Curve, day.Date)).Fraction
                        + (quote.SpreadBp / 1e4)
                );
            }),
        ];
        GammaGuess = day.Bonds.Length == 0 ? 0 : (day.Bonds.Average(bond => bond.SpreadBp) - day.CdsBp) / 1e4;
    }

    public int Quotes => _bonds.Length + _others.Length;

    private double GammaGuess { get; }

    /// <summary>Solves λ from the five-year premium and γ from the bonds, and adds up the squared errors in basis points.</summary>
    public double SquaredErrors(GridModel model, List<double>? cdsErrorsBp = null)
    {
        var loss = 1 - _day.Recovery;
        var intensity = Intensity(model, _day.CdsBp / 1e4 / loss);
        var (survival, hazard) = (model.Survival(intensity), model.Hazard(intensity));
        var squares =
            _bonds.Length < 2 ? 0 : 1e8 * LiquidityFit.OnGrid(model, _bonds, intensity, loss, GammaGuess).Squares;
        for (var i = 0; i < _others.Length; i++)
        {
            ref readonly var legs = ref _others[i];
            var error =
                (
                    1e4
                    * loss
                    * (survival * (legs.OnSurvival + (hazard * legs.OnDensity))).Sum()
                    / (survival * legs.Annuity).Sum()
                ) - _day.OtherTenors[i].PremiumBp;
            squares += error * error;
            cdsErrorsBp?.Add(error);
        }

        return squares;
    }

    private double Intensity(GridModel model, double ratio)
    {
        var (intensity, constant, slope) = (
            ratio,
            _fiveYears.OnSurvival + (-ratio * _fiveYears.Annuity),
            model.HazardSlope * _fiveYears.OnDensity
        );
        for (var i = 0; i < 30; i++)
        {
            var survival = model.Survival(intensity);
            var terms = survival * (constant + (model.Hazard(intensity) * _fiveYears.OnDensity));
            var step = terms.Sum() / ((terms * model.B) + (survival * slope)).Sum();
            intensity -= step;
            if (!(Math.Abs(step) >= 2e-4))
            {
                return intensity;
            }
        }

        return double.NaN;
    }

    /// <summary>Protection weighs survival and the default density, and the annuity survival alone.</summary>
    private readonly record struct Legs(Grid OnSurvival, Grid OnDensity, Grid Annuity)
    {
        /// <summary>With no dynamics, B is minus the time and a node's weights are the curve's alone.</summary>
        public static Legs Of(DiscountCurve curve, double years, PremiumFormula formula)
        {
            Legs legs = default;
            foreach (var node in PremiumLegs.For(NoDynamics, curve, years, formula, 1).Nodes)
            {
                var at = Grid.At(-node.B, 1);
                legs = new Legs(
                    legs.OnSurvival + (node.Protection * at),
                    legs.OnDensity + (node.ProtectionSlope * at),
                    legs.Annuity + (node.Annuity * at)
                );
            }

            return legs;
        }
    }
}
