namespace CreditStream.Engine;

// CDS quotes that serve bonds in another currency.
internal sealed partial class SpreadEngine
{
    /// <summary>The bonds that a quote is to be converted for. Null when there are none, or they have a fresh CDS in their own currency.</summary>
    private IssuerState? QuantoTarget(in CdsQuote quote, QuantoRule rule)
    {
        var target = rule.BondCurrency is { } currency
            ? WithBonds(quote.Issuer, currency)
            : OnlyWithBonds(quote.Issuer);
        return
            target is null
            || target.Currency == quote.Currency
            || (
                target.Cds.Latest is { Exists: true, IsConverted: false } own
                && quote.Time - own.Time <= Settings.MaxCdsAge
            )
            ? null
            : target;
    }

    private Outcome TakeConverted(in CdsQuote quote, in Mark mark, QuantoRule rule, IssuerState target)
    {
        if (!mark.IsStruck)
        {
            return Reject(
                Problem.Invalid(
                    "upfront_pct",
                    quote.Upfront?.PointsPct,
                    $"a running premium, as there is no {quote.Currency} curve yet to convert points into {target.Currency} with"
                )
            );
        }

        if (
            rule.Convert(mark.SpreadBp, quote.Tenor.ApproximateYears, mark.Recovery, out var convertedBp) is { } problem
        )
        {
            return Reject(problem);
        }

        // Bonds in the quote's own currency still get it as it came.
        if (WithBonds(quote.Issuer, quote.Currency) is { } own && Take(own, quote.Tenor, mark) == Outcome.Rejected)
        {
            return Outcome.Rejected;
        }

        return Take(
            target,
            quote.Tenor,
            mark with
            {
                SpreadBp = convertedBp,
                SwapSpreadBp = mark.SpreadBp,
                Upfront = null,
            }
        );
    }

    private IssuerState? WithBonds(string issuer, string currency) =>
        Book.FindIssuer(issuer, currency) is { Bonds.Count: > 0 } found ? found : null;

    private IssuerState? OnlyWithBonds(string issuer) =>
        Book.Markets.Select(market => WithBonds(issuer, market.Currency)).OfType<IssuerState>().Take(2).ToList()
            is [var only]
            ? only
            : null;
}
