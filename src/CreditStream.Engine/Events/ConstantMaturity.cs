namespace CreditStream.Engine;

/// <summary>A point on an issuer's yield curve, such as a sovereign's five-year yield or an index's spread.</summary>
/// <remarks>It needs no terms. Quote its yield or its spread as a bond's, under its <see cref="Id"/>.</remarks>
/// <param name="Issuer">The issuer's id.</param>
/// <param name="Currency">The ISO 4217 code.</param>
/// <param name="Tenor">The life that it has on every day.</param>
public sealed record ConstantMaturity(string Issuer, string Currency, Tenor Tenor)
{
    /// <summary>The bond id to quote it under, such as <c>ITALY/EUR/5Y</c>.</summary>
    public string Id => $"{Issuer}/{Currency}/{Tenor}";

    /// <summary>The point that an id names, or null if the id is not exactly what <see cref="Id"/> gives.</summary>
    public static ConstantMaturity? Parse(string id)
    {
        if (!id.Contains('/', StringComparison.Ordinal) || Validation.Id("bond_id", id) is not null)
        {
            return null;
        }

        if (
            id.Split('/') is not [.. var issuerParts, var currency, var tenorText]
            || !Tenor.TryParse(tenorText, out var tenor)
        )
        {
            return null;
        }

        var point = new ConstantMaturity(string.Join('/', issuerParts), currency, tenor);
        var problem = Validation.Id("issuer", point.Issuer) ?? Validation.Currency(currency);
        return problem is null && point.Id == id ? point : null;
    }

    /// <summary>The point as the book holds it. Each quote gives it the coupon and the maturity of that day.</summary>
    internal Bond ToBond()
    {
        var terms = new BondTerms(Currency, CouponPct: 0, Bond.NoMaturity)
        {
            DayCount = DayCount.ActualActual,
            SettlementDays = 0,
            YieldConvention = YieldConvention.Street,
        };
        return new Bond(Id, Issuer, terms) { ConstantTenor = Tenor };
    }
}
