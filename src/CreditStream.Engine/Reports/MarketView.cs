using CreditStream.Engine.Handlers;
using CreditStream.Engine.Issuers;
using CreditStream.Engine.Reports;

namespace CreditStream.Engine;

/// <summary>
/// Answers questions about a pipeline's state. Use it on the pipeline's thread. It changes no result.
/// </summary>
public sealed class MarketView
{
    private readonly Book _book;
    private readonly Evaluator _evaluator;
    private readonly EngineSettings _settings;

    internal MarketView(EventDispatcher dispatcher)
    {
        _book = dispatcher.Book;
        _evaluator = dispatcher.Evaluator;
        _settings = dispatcher.Settings;
    }

    /// <summary>The latest time of any quote or curve, or <see cref="DateTime.MinValue"/> before the first.</summary>
    public DateTime StreamTime => _book.StreamTime;

    /// <summary>Every issuer that has a bond, a CDS quote or parameters, in order of id and currency.</summary>
    public IEnumerable<IssuerKey> Issuers => _book.IssuersInOrder.Select(issuer => issuer.Key);

    /// <summary>Every bond that has terms, in order of issuer and id.</summary>
    public IEnumerable<Bond> Bonds =>
        _book
            .IssuersInOrder.SelectMany(issuer => issuer.Bonds)
            .Where(bond => !bond.IsConstantMaturity)
            .Select(bond => bond.Bond);

    /// <summary>Whether the issuer is among <see cref="Issuers"/>.</summary>
    public bool Contains(IssuerKey issuer) => _book.FindIssuer(issuer) is not null;

    /// <summary>Whether the issuer has ever had a result, even if it has none now.</summary>
    public bool HasBeenMeasured(IssuerKey issuer) => _book.FindIssuer(issuer) is { LongstaffAt.Ticks: > 0 };

    /// <summary>The terms in force for a bond, or null if there are none.</summary>
    public Bond? FindBond(string id) => _book.FindBond(id) is { IsConstantMaturity: false } bond ? bond.Bond : null;

    /// <summary>Whether quotes under this id have a place here, as a bond's or a constant maturity's.</summary>
    public bool ContainsBond(string id) => _book.FindBond(id) is not null;

    /// <summary>The issuers with a quote in use that is later than a time, in order of id and currency.</summary>
    public IEnumerable<IssuerKey> QuotedAfter(DateTime time) =>
        _book.IssuersInOrder.Where(issuer => issuer.AsOf > time).Select(issuer => issuer.Key);

    /// <summary>The curve of one kind that an issuer is evaluated with, or null if there is none.</summary>
    public DiscountCurve? CurveOf(IssuerKey issuer, CurveKind kind) =>
        _book.FindIssuer(issuer)?.CurveInUse(kind)?.Quote.Discount;

    /// <summary>An issuer's last result, or why it has none. Null for an issuer that is not known.</summary>
    public IssuerReport? Describe(IssuerKey issuer) => _book.FindIssuer(issuer) is { } state ? Report(state) : null;

    /// <summary>A report on every issuer, in order of id and currency.</summary>
    public IEnumerable<IssuerReport> DescribeAll() => _book.IssuersInOrder.Select(Report);

    /// <summary>
    /// Which of an issuer's markets are stale at <see cref="StreamTime"/>. It costs less than a report.
    /// </summary>
    public Gaps Staleness(IssuerKey issuer) =>
        _book.FindIssuer(issuer) is { } state ? Reporting.Staleness(state, StreamTime, _settings) : Gaps.None;

    /// <summary>Adds the Longstaff premium to a result that lacks it, unless its issuer has moved on since.</summary>
    public IssuerSpread WithLongstaff(IssuerSpread spread)
    {
        if (spread.LongstaffLiquidityBp is not null)
        {
            return spread;
        }

        var issuer = _book.FindIssuer(new IssuerKey(spread.Issuer, spread.Currency));
        if (issuer is null || IssuerSpreadSolver.Solve(issuer, _settings, out _) != spread with { Baselines = null })
        {
            return spread;
        }

        return _evaluator.WithLongstaff(issuer, spread);
    }

    private IssuerReport Report(IssuerState issuer)
    {
        var report = Reporting.Describe(issuer, StreamTime, _settings);
        return report.Spread is { } spread ? report with { Spread = _evaluator.WithLongstaff(issuer, spread) } : report;
    }
}
