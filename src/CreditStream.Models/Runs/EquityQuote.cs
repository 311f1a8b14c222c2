using CreditStream.Models.Issuers;

namespace CreditStream.Models.Runs;

/// <summary>An issuer's share at a UTC time. The price and the debt are in any one currency.</summary>
internal sealed record EquityQuote(DateTime Time, string Issuer, EquitySnapshot Share)
{
    /// <summary>A larger volatility is most likely a percentage that was given in place of a fraction.</summary>
    private const double MaxVolatility = 5;

    /// <summary>The first thing that is wrong with the quote, or null if it can be used.</summary>
    public Problem? Check() =>
        Validation.Time("time", Time)
        ?? Validation.Id("issuer", Issuer)
        ?? CheckAmount("price", Share.Price)
        ?? CheckVolatility(Share.Volatility)
        ?? CheckAmount("debt_per_share", Share.DebtPerShare);

    private static Problem? CheckAmount(string field, double amount)
    {
        if (amount is >= EquitySnapshot.MinAmount and <= EquitySnapshot.MaxAmount)
        {
            return null;
        }

        return Problem.Invalid(field, amount, "a positive number, from 1e-9 to 1e12");
    }

    private static Problem? CheckVolatility(double volatility)
    {
        if (volatility is >= EquitySnapshot.MinVolatility and <= MaxVolatility)
        {
            return null;
        }

        return Problem.Invalid("volatility", volatility, "a fraction from 0.0001 to 5, such as 0.35 for 35%");
    }
}
