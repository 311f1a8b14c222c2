using CreditStream.Engine.Issuers;
using CreditStream.Engine.Marks;
using CreditStream.Engine.Results;

namespace CreditStream.Engine.Handlers;

/// <summary>The conversion of a CDS quote for its issuer's bonds in another currency.</summary>
/// <param name="Rule">The issuer's rule.</param>
/// <param name="Target">The issuer in the currency of those bonds.</param>
internal sealed record QuantoRoute(QuantoRule Rule, IssuerState Target)
{
    /// <summary>Null when the issuer has no rule or no such bonds, or they have a fresh CDS of their own.</summary>
    public static QuantoRoute? Find(in CdsQuote quote, Book book, EngineSettings settings)
    {
        if (settings.Quanto?.GetValueOrDefault(quote.Issuer) is not { } rule)
        {
            return null;
        }

        var target = FindBonds(quote.Issuer, rule.BondCurrency, book);
        if (target is null || target.Currency == quote.Currency)
        {
            return null;
        }

        var latest = target.Cds.Latest;
        var hasOwnCds = latest.Exists && !latest.IsQuanto && quote.Time - latest.Time <= settings.MaxCdsAge;
        return hasOwnCds ? null : new QuantoRoute(rule, target);
    }

    public Result<CdsMark> Convert(in CdsQuote quote, in CdsMark mark)
    {
        if (mark.Spread is not { } quoted)
        {
            var expected =
                $"a running premium, as there is no {quote.Currency} curve yet "
                + $"to convert points into {Target.Currency} with";
            return Problem.Invalid("upfront_pct", quote.Upfront?.PointsPct, expected);
        }

        var problem = Rule.Convert(
            quoted.Bp,
            quote.Tenor.ApproximateYears,
            mark.Recovery.Fraction,
            out var convertedBp
        );
        if (problem is not null)
        {
            return problem;
        }

        return mark with
        {
            Spread = new BasisPoints(convertedBp),
            SpreadBeforeQuanto = quoted,
            Upfront = null,
        };
    }

    /// <summary>The issuer in the currency named or, if none is, in the only one that it has bonds in.</summary>
    private static IssuerState? FindBonds(string issuerId, string? currency, Book book)
    {
        var candidates = book
            .Markets.Where(market => currency is null || market.Currency == currency)
            .Select(market => market.Issuers.Find(issuerId))
            .Where(issuer => issuer is { Bonds.Count: > 0 })
            .ToList();
        return candidates is [var only] ? only : null;
    }
}
