namespace CreditStream.Dashboard.Api;

/// <summary>The <c>issuer</c> and <c>currency</c> parameters of a request. One that was not given is null.</summary>
internal readonly record struct IssuerQuery(string? Issuer, string? Currency)
{
    public bool IsEmpty => Issuer is null && Currency is null;

    /// <summary>A parameter that was not given matches every alert.</summary>
    public bool Matches(LiquidityAlert alert)
    {
        var issuerMatches = Issuer is null || alert.Issuer == Issuer;
        var currencyMatches = Currency is null || alert.Currency == Currency;
        return issuerMatches && currencyMatches;
    }
}
