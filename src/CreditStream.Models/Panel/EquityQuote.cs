using CreditStream.Engine;

namespace CreditStream.Models;

/// <summary>An issuer's share at a UTC time. The price and the debt are in any one currency.</summary>
internal sealed record EquityQuote(DateTime Time, string Issuer, EquitySnapshot Share)
{
    public Problem? Check() =>
        Validation.Time("time", Time)
        ?? Validation.Id("issuer", Issuer)
        ?? Amount("price", Share.Price)
        ?? (
            Share.Volatility is >= 1e-4 and <= 5
                ? null
                : Problem.Invalid("volatility", Share.Volatility, "a fraction from 0.0001 to 5, such as 0.35 for 35%")
        )
        ?? Amount("debt_per_share", Share.DebtPerShare);

    private static Problem? Amount(string field, double value) =>
        value is >= 1e-9 and <= 1e12 ? null : Problem.Invalid(field, value, "a positive number, from 1e-9 to 1e12");
}
