using CreditStream.Engine;
using CreditStream.Pricing;

namespace CreditStream.Models;

/// <summary>
/// The models that are switched on, as a replay and a live follower both use them. It reads the engine's results and
/// gives nothing back to it. One thread calls it, and any may run what <see cref="Prepare"/> returns.
/// </summary>
/// <param name="settings">The models.</param>
/// <param name="maxAge">The oldest CDS or share quote that is still used.</param>
internal sealed class ModelPanel(PanelSettings settings, TimeSpan maxAge)
{
    private readonly Dictionary<string, EquityQuote> _shares = [];
    private readonly ModelWatchdog _watchdog = new(settings.Timeout);

    /// <summary>Null while the common factor is off.</summary>
    public CommonFactorTracker? Market { get; } = settings.CommonFactor ? new() : null;

    public void Add(EquityQuote quote)
    {
        if (
            _shares.TryGetValue(quote.Issuer, out var known) ? quote.Time >= known.Time : _shares.Count < Limits.Issuers
        )
        {
            _shares[quote.Issuer] = quote;
        }
    }

    /// <summary>Copies what the models need of a measured issuer, so that they can take their time.</summary>
    public ModelRun Prepare(IssuerReport report, DiscountCurve benchmark, Func<string, BondTerms?> termsOf)
    {
        var spread = report.Spread ?? throw new ArgumentException("The issuer has no result.", nameof(report));
        List<BondSnapshot> bonds = [];
        foreach (var bond in report.Bonds)
        {
            if (
                bond is { Role: BondRole.Used, QuoteTime: { } quoted, CleanPrice: { } price }
                && termsOf(bond.BondId) is { } terms
            )
            {
                bonds.Add(new BondSnapshot(bond.BondId, terms, DateOnly.FromDateTime(quoted), price));
            }
        }

        var snapshot = new IssuerSnapshot(
            DateOnly.FromDateTime(spread.Time),
            benchmark,
            spread.Recovery,
            [
                .. report
                    .Cds.Where(cds => spread.Time - cds.Time <= maxAge)
                    .Select(cds => new CdsPoint(cds.Tenor.ApproximateYears, cds.SpreadBp + spread.CounterpartyBp)),
            ],
            bonds,
            _shares.TryGetValue(report.Issuer, out var quote) && (spread.Time - quote.Time).Duration() <= maxAge
                ? quote.Share
                : null
        );
        return new ModelRun(
            spread.Time,
            report.Issuer,
            report.Currency,
            snapshot,
            settings.IssuerModels,
            Market,
            _watchdog
        );
    }

    /// <summary>An error from each model, for an issuer that could not be prepared.</summary>
    public IEnumerable<ModelView> Fail(IssuerReport report, Exception cause) =>
        settings.IssuerModels.Select(model =>
            ModelView.Failure(
                report.Spread?.Time ?? DateTime.UnixEpoch,
                report.Issuer,
                report.Currency,
                model.Name,
                cause
            )
        );
}
