namespace CreditStream.Simulation;

/// <summary>Makes up bonds.</summary>
internal sealed class Issuance(SeededRandom dice, double noise)
{
    /// <summary>Nine bonds of about 1.5 to 9.5 years, and for some issuers a tenth that the model must leave out.</summary>
    public IEnumerable<SimulatedBond> Ladder(SimulatedIssuer issuer, DateTime time)
    {
        for (var slot = 1; slot <= 9; slot++)
        {
            yield return Issue(issuer, time, slot + dice.Between(0.3, 0.7));
        }

        var extra = Issue(issuer, time, dice.Between(3, 8));
        yield return (issuer.Index % 4) switch
        {
            0 => new SimulatedBond(extra.Bond with { Seniority = Seniority.Subordinated }, 90),
            1 => new SimulatedBond(extra.Bond with { Option = BondOption.Call }, 35),
            2 => extra with { Bond = extra.Bond with { AmountOutstanding = 100e6 } },
            _ => Issue(issuer, time, dice.Between(12, 25)),
        };
    }

    public SimulatedBond Issue(SimulatedIssuer issuer, DateTime time, double lifeYears)
    {
        var (today, currency) = (DateOnly.FromDateTime(time), issuer.Rates.Currency);
        var maturity = today.AddDays((int)(lifeYears * DateMath.DaysPerYear));
        var parYield =
            (-Math.Log(issuer.Rates.Benchmark.Discount(5)) / 5)
            + ((1 - SimulatedIssuer.Recovery) * issuer.Intensity)
            + issuer.Liquidity;
        var terms = new BondTerms(
            currency,
            Math.Max(1, Math.Round(8 * ((100 * parYield) + dice.Between(-1, 1)))) / 8,
            maturity
        )
        {
            AccrualStart = maturity.AddYears(-(int)lifeYears - 1 - dice.Below(3)),
        };
        var bond = new Bond(
            FormattableString.Invariant($"ZZ{issuer.Index:D6}{++issuer.BondsIssued:D4}"),
            issuer.Name,
            terms
        )
        {
            Option = currency == "USD" ? BondOption.MakeWhole : BondOption.None,
            AmountOutstanding = 250e6 * (2 + dice.Below(7)),
        };
        return new SimulatedBond(bond, noise * 3 * dice.Gaussian());
    }
}
