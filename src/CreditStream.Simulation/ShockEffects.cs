namespace CreditStream.Simulation;

/// <summary>Makes the changes that a shock causes at the moment it starts.</summary>
/// <remarks>
/// What lasts for a shock's duration, such as a squeeze or a pause in quotes, is not done here. It follows from the
/// shock being among the issuer's active ones.
/// </remarks>
internal sealed class ShockEffects(SeededRandom random, BondGenerator bonds)
{
    // A bond that enters is near five years and larger than any other, so the engine prefers it.
    private const double EnteringLifeYears = 5.5;
    private const double EnteringAmount = 5e9;

    /// <summary>A bond leaves by being bought back until too little of it is left to be eligible.</summary>
    private const double AmountAfterBuyback = 1e6;

    // The mean reversion in these ranges is faster than any simulated issuer's own.
    private static readonly UniformRange AlphaRange = new(0, 0.01);
    private static readonly UniformRange BetaRange = new(0.3, 1.5);
    private static readonly UniformRange SigmaRange = new(0.02, 0.2);

    /// <summary>Applies the shock, and adds any event that announces it to the batch.</summary>
    public void Apply(Shock shock, SimulatedIssuer issuer, DateTime now, List<MarketEvent> batch)
    {
        var size = new BasisPoints(shock.SizeBp);
        switch (shock.Kind)
        {
            case ShockKind.CreditCdsFirst or ShockKind.CreditBondsFirst:
                issuer.WidenCredit(size);
                break;
            case ShockKind.Rates:
                issuer.Rates.Shift(size.ToRate(), now);
                break;
            case ShockKind.BadBondPrint:
                issuer.NextBondErrorBp = size.Bp;
                break;
            case ShockKind.BadCdsPrint:
                issuer.NextCdsErrorBp = size.Bp;
                break;
            case ShockKind.BondEnters:
                var issued = IssueLargeBond(issuer, now, size);
                batch.Add(MarketEvent.From(issued, now));
                break;
            case ShockKind.BondLeaves:
                var boughtBack = BuyBackOutlier(issuer, size);
                batch.Add(MarketEvent.From(boughtBack, now));
                break;
            case ShockKind.Parameters:
                batch.Add(MarketEvent.From(DrawParameters(issuer, now)));
                break;
        }
    }

    /// <summary>Buys back the widest usable bond, or the tightest for a negative direction.</summary>
    private static Bond BuyBackOutlier(SimulatedIssuer issuer, BasisPoints direction)
    {
        var outlier = issuer.Bonds.Where(IsUsable).MaxBy(bond => bond.OffsetBp * direction.Bp)!;
        var boughtBack = outlier.Bond with { AmountOutstanding = AmountAfterBuyback };
        issuer.Bonds[issuer.Bonds.IndexOf(outlier)] = new SimulatedBond(boughtBack, outlier.OffsetBp);
        return boughtBack;
    }

    private static bool IsUsable(SimulatedBond simulated)
    {
        var bond = simulated.Bond;
        var isPlainSenior = bond.Seniority == Seniority.Senior && bond.Option != BondOption.Call;
        return isPlainSenior && bond.AmountOutstanding > BondGenerator.SmallAmount;
    }

    private Bond IssueLargeBond(SimulatedIssuer issuer, DateTime now, BasisPoints offset)
    {
        var ordinary = bonds.Issue(issuer, now, EnteringLifeYears).Bond;
        var large = ordinary with { AmountOutstanding = EnteringAmount };
        issuer.Bonds.Add(new SimulatedBond(large, offset.Bp));
        return large;
    }

    /// <summary>These are only announced. The issuer's quotes still come from its own parameters.</summary>
    private ModelParameters DrawParameters(SimulatedIssuer issuer, DateTime now)
    {
        var alpha = random.Uniform(AlphaRange);
        var beta = random.Uniform(BetaRange);
        var sigma = random.Uniform(SigmaRange);
        var cir = new CirParameters(alpha, beta, sigma);
        var version = now.Ticks / TimeSpan.TicksPerSecond;
        return new ModelParameters(now, issuer.Name, issuer.Rates.Currency, version, cir, issuer.Eta);
    }
}
