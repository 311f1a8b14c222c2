namespace CreditStream.Engine;

/// <summary>Explains an issuer. Off the tick path, and without effect on any result.</summary>
internal static class Reporting
{
    /// <param name="issuer">The issuer.</param>
    /// <param name="now">The stream's latest event time, against which an issuer that has gone quiet is stale.</param>
    /// <param name="settings">The engine's settings.</param>
    public static IssuerReport Describe(IssuerState issuer, DateTime now, EngineSettings settings)
    {
        // Choosing the set again brings every bond's role up to date.
        var asOf = issuer.AsOf;
        issuer.Set.Invalidate();
        var spread = Evaluation.Run(issuer, settings, out var gaps);
        var measured = gaps == Gaps.None;
        if (asOf == default)
        {
            gaps = Gaps.NoCds | (issuer.Bonds.Exists(bond => bond.IsEligible) ? Gaps.NoBondQuote : Gaps.NoEligibleBond);
        }

        var weights = issuer.Set.Members.ToArray().ToDictionary(member => member.Bond, member => member.Weight);
        return new IssuerReport(
            issuer.Id,
            issuer.Currency,
            asOf == default ? null : asOf,
            gaps | Staleness(issuer, now, settings)
        )
        {
            Name = settings.Names.NameOf(issuer.Id),
            Spread = measured ? spread : null,
            SlopeBp = issuer.Set.Method == BracketMethod.Regression ? issuer.Set.Table.Fit().SlopeBp : null,
            Baseline =
                measured && issuer.Alerts is { IsWarm: true } alerts
                    ? new BaselineReport(
                        alerts.BaselineLiquidityBp(spread),
                        alerts.Baseline.ExcessBp,
                        alerts.Baseline.NoiseBp,
                        alerts.ThresholdBp
                    )
                    : null,
            Bonds =
            [
                .. issuer.Bonds.Select(bond =>
                    Describe(bond, asOf, weights.TryGetValue(bond, out var weight) ? weight : null)
                ),
            ],
            Cds = DescribeCds(issuer, measured ? spread : null, settings),
            Parameters = issuer.Parameters
                ?? new ModelParameters(DateTime.UnixEpoch, issuer.Id, issuer.Currency, 0, settings.Cir, settings.Eta),
            Calibration = issuer.Window.Outcome,
            Premium = settings.Premium,
            Counterparty = settings.Counterparty,
        };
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
        Valuation? valuation =
            mark.Exists && state.SettleAt(mark.Time) is { } settled ? BondState.Value(settled, mark) : null;
        var role = asOf == default && state.IsEligible ? BondRole.NoQuote : state.Role;
        return new BondReport(
            bond.Id,
            bond.Terms.CouponPct,
            bond.Terms.Maturity,
            bond.AmountOutstanding,
            role,
            state.Exclusion
        )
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
        List<CdsReport> reports =
        [
            .. issuer
                .OtherTenors.Where(quote => quote.Mark.IsStruck)
                .Select(quote => new CdsReport(quote.Tenor, quote.Mark.Time, quote.Mark.SpreadBp, null, null)),
        ];
        if (issuer.Cds.Good is { IsStruck: true } mark)
        {
            reports.Add(
                new CdsReport(
                    IssuerState.HorizonTenor,
                    mark.Time,
                    mark.SpreadBp,
                    issuer.Cds.IsHeld ? issuer.Cds.Latest.SpreadBp : null,
                    null
                )
            );
        }

        if (spread is { } result && issuer.Benchmark is { } benchmark)
        {
            reports = reports.ConvertAll(report =>
                report with
                {
                    ModelSpreadBp = ModelPremiumBp(issuer, result, benchmark, report.Tenor, settings),
                }
            );
        }

        return [.. reports.OrderBy(report => report.Tenor.ApproximateYears)];
    }

    /// <summary>What the market would quote for a tenor if the model were right, which at five years is the quote itself.</summary>
    private static double? ModelPremiumBp(
        IssuerState issuer,
        in IssuerSpread spread,
        CurveVersion benchmark,
        Tenor tenor,
        EngineSettings settings
    )
    {
        var (cir, years) = (
            issuer.Parameters?.Cir ?? settings.Cir,
            Math.Max(1, Math.Round(4 * tenor.ApproximateYears)) / 4
        );
        var legs = PremiumLegs.For(
            cir,
            benchmark.Quote.Discount,
            years,
            settings.Premium,
            Math.Abs(spread.DefaultIntensityBp) / 1e4
        );
        var bp = (1e4 * (1 - spread.Recovery) * legs.Ratio(spread.DefaultIntensityBp / 1e4)) - spread.CounterpartyBp;
        return double.IsFinite(bp) ? bp : null;
    }
}
