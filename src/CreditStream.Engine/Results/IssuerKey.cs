namespace CreditStream.Engine;

/// <summary>An issuer in one currency, which is what the engine measures.</summary>
/// <param name="Id">The issuer's id.</param>
/// <param name="Currency">The ISO 4217 code.</param>
public readonly record struct IssuerKey(string Id, string Currency)
{
    /// <summary>By id and then by currency. Unlike the order of arrival, this is the same in every run.</summary>
    internal static IComparer<IssuerKey> Order { get; } = Comparer<IssuerKey>.Create(Compare);

    /// <summary>The id and the currency, such as <c>ACME/EUR</c>.</summary>
    public override string ToString() => $"{Id}/{Currency}";

    private static int Compare(IssuerKey a, IssuerKey b)
    {
        var byId = string.CompareOrdinal(a.Id, b.Id);
        return byId != 0 ? byId : string.CompareOrdinal(a.Currency, b.Currency);
    }
}
