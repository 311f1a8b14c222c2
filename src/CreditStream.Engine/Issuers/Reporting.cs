namespace CreditStream.Engine;

/// <summary>Explains an issuer. Off the tick path, and without effect on any result.</summary>
internal static class Reporting
{
    /// <param name="issuer">The issuer.</param>
    /// <param name="now">The stream's latest event time, against which an issuer that has gone quiet is stale.</param>
    /// <param name="settings">The engine's settings.</param>
    public static IssuerReport Describe(IssuerState issuer, DateTime now, EngineSettings settings)
    {
        // A bond that was never quoted is described as of the stream, and the set must not remember that date.
        var asOf = issuer.AsOf == default ? now : issuer.AsOf;
        issuer.Set.Invalidate();
        var gaps = Evaluation.Run(issuer, settings, out var spread);
        var measured = gaps == Gaps.None;
        if (issuer.AsOf == default)
        {
            issuer.Set.Invalidate();
            issuer.Set.Refresh(issuer.Bonds, asOf, settings);
            var anyEligible = now == default && issuer.Bonds.Exists(bond => bond.IsEligible);
            gaps = Gaps.NoCds | (anyEligible ? Gaps.NoBondQuote : issuer.Set.Gaps);
        }

        var weights = issuer.Set.Members.ToArray().ToDictionary(member => member.Bond, member => member.Weight);
        var report = new IssuerReport(issuer.Id, issuer.Currency, issuer.AsOf == default ? null : issuer.AsOf, gaps | Staleness(issuer, now, settings))
        {
            Spread = measured ? spread : null,
            SlopeBp = issuer.Set.Method == BracketMethod.Regression ? issuer.Set.Read().SlopeBp : null,
            Bonds = [.. issuer.Bonds.Select(bond => Describe(bond, asOf, weights.TryGetValue(bond, out var weight) ? weight : null))],
            Cds = DescribeCds(issuer, measured ? spread : null, settings),
            Parameters = issuer.Parameters ?? new ModelParameters(DateTime.UnixEpoch, issuer.Id, issuer.Currency, 0, settings.Cir, settings.Eta),
            Premium = settings.Premium,
            Counterparty = settings.Counterparty,
        };
        issuer.Set.Invalidate();
        return report;
    }

    /// <summary>Which legs have no quote young enough at <paramref name="now"/>.</summary>
    public static Gaps Staleness(IssuerState issuer, DateTime now, EngineSettings settings)
    {
        var newestBond = default(DateTime);
        foreach (var bond in issuer.Bonds)
        {
            newestBond = bond.IsEligible && bond.Good.Time > newestBond ? bond.Good.Time : newestBond;
        }

        return (issuer.Cds.Good.Exists && now - issuer.Cds.Good.Time > settings.MaxCdsAge ? Gaps.StaleCds : 0)
            | (newestBond != default && now - newestBond > settings.MaxBondAge ? Gaps.StaleBonds : 0);
    }

    private static BondReport Describe(BondState state, DateTime asOf, double? weight)
    {
        var (bond, mark) = (state.Bond, state.Good);
        Valuation? valuation = mark.Exists && state.SettleAt(mark.Time) is { } settled ? BondState.Value(settled, mark) : null;
        var role = asOf == default && state.IsEligible ? BondRole.NoQuote : state.Role;
        return new BondReport(bond.Id, bond.Terms.CouponPct, bond.Terms.Maturity, bond.AmountOutstanding, role, state.Exclusion)
        {
            LifeYears = asOf == default ? null : DateOnly.FromDateTime(asOf).YearsUntil(bond.Terms.Maturity),
            Weight = weight,
            QuoteTime = mark.Exists ? mark.Time : null,
            CleanPrice = valuation?.CleanPrice,
            YieldPct = 100 * valuation?.Yield,
            BenchmarkSpreadBp = mark.IsStruck ? mark.SpreadBp : null,
            SwapSpreadBp = mark.Exists && !double.IsNaN(mark.SwapSpreadBp) ? mark.SwapSpreadBp : null,
            HeldSpreadBp = state.IsHeld ? state.Latest.SpreadBp : null,
        };
    }

    private static List<CdsReport> DescribeCds(IssuerState issuer, IssuerSpread? spread, EngineSettings settings)
    {
        List<CdsReport> reports = [.. issuer.OtherTenors.Select(quote => new CdsReport(quote.Tenor, quote.Mark.Time, quote.Mark.SpreadBp, null, null))];
        if (issuer.Cds.Good is { Exists: true } mark)
        {
            reports.Add(new CdsReport(IssuerState.HorizonTenor, mark.Time, mark.SpreadBp, issuer.Cds.IsHeld ? issuer.Cds.Latest.SpreadBp : null, null));
        }

        _ = (spread, settings);
        return [.. reports.OrderBy(report => report.Tenor.ApproximateYears)];
    }
}
