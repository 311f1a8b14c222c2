using CreditStream.Models.Issuers;

namespace CreditStream.Models.Runs;

/// <summary>The models that are switched on, as both a replay and a live run use them.</summary>
/// <remarks>
/// The runner reads the engine's results and gives nothing back to it. Only one thread may call it, but any thread may
/// run what <see cref="Prepare"/> returns.
/// </remarks>
/// <param name="settings">Which models are on.</param>
/// <param name="maxAge">The age of the oldest CDS or share quote that is still used.</param>
internal sealed class ModelRunner(ModelSettings settings, TimeSpan maxAge)
{
    private readonly Dictionary<string, EquityQuote> _latestShares = [];
    private readonly ModelWatchdog _watchdog = new(settings.Timeout);

    /// <summary>The common factor, or null while it is switched off.</summary>
    public CommonFactorTracker? CommonFactor { get; } = settings.CommonFactor ? new CommonFactorTracker() : null;

    /// <summary>Keeps a share quote, unless its issuer has a later one, or is new and there is no room.</summary>
    public void Add(EquityQuote quote)
    {
        var known = _latestShares.GetValueOrDefault(quote.Issuer);
        var isOutdated = known is not null && quote.Time < known.Time;
        var lacksRoom = known is null && _latestShares.Count >= Limits.Issuers;
        if (!isOutdated && !lacksRoom)
        {
            _latestShares[quote.Issuer] = quote;
        }
    }

    /// <summary>Copies what the models need of a measured issuer, so that they can run later on any thread.</summary>
    public ModelRun Prepare(IssuerReport report, DiscountCurve riskless, Func<string, BondTerms?> termsOf)
    {
        if (report.Spread is not { } spread)
        {
            throw new ArgumentException("The issuer has no result.", nameof(report));
        }

        var snapshot = new IssuerSnapshot(
            DateOnly.FromDateTime(spread.Time),
            riskless,
            spread.Recovery,
            RecentCds(report, spread),
            UsedBonds(report, termsOf),
            RecentShare(report.Issuer, spread.Time)
        );
        return new ModelRun(
            spread.Time,
            report.Issuer,
            report.Currency,
            snapshot,
            settings.IssuerModels,
            CommonFactor,
            _watchdog
        );
    }

    /// <summary>An error from each model, for an issuer that could not be prepared.</summary>
    public IEnumerable<ModelView> Fail(IssuerReport report, Exception cause)
    {
        var time = report.Spread?.Time ?? DateTime.UnixEpoch;
        foreach (var model in settings.IssuerModels)
        {
            yield return ModelView.Failure(time, report.Issuer, report.Currency, model.Name, cause);
        }
    }

    private static List<BondSnapshot> UsedBonds(IssuerReport report, Func<string, BondTerms?> termsOf)
    {
        List<BondSnapshot> bonds = [];
        foreach (var bond in report.Bonds)
        {
            if (bond is not { Role: BondRole.Used, QuoteTime: { } quoteTime, CleanPrice: { } price })
            {
                continue;
            }

            if (termsOf(bond.BondId) is { } terms)
            {
                bonds.Add(new BondSnapshot(bond.BondId, terms, DateOnly.FromDateTime(quoteTime), price));
            }
        }

        return bonds;
    }

    /// <summary>The tenors that are not stale, each with the result's counterparty adjustment added.</summary>
    private List<CdsPoint> RecentCds(IssuerReport report, IssuerSpread spread)
    {
        List<CdsPoint> points = [];
        foreach (var cds in report.Cds)
        {
            if (spread.Time - cds.Time <= maxAge)
            {
                points.Add(new CdsPoint(cds.Tenor.ApproximateYears, cds.SpreadBp + spread.CounterpartyBp));
            }
        }

        return points;
    }

    private EquitySnapshot? RecentShare(string issuer, DateTime time)
    {
        if (_latestShares.TryGetValue(issuer, out var quote) && (time - quote.Time).Duration() <= maxAge)
        {
            return quote.Share;
        }

        return null;
    }
}
