namespace CreditStream.Files.Rules;

/// <summary>A CDS contract's restructuring clauses.</summary>
internal static class Clauses
{
    /// <summary>
    /// Most preferred first. The less restructuring a contract covers, the nearer it is to paying for default alone.
    /// The 2014 definitions come before the older ones.
    /// </summary>
    private static readonly string[] InOrder = ["XR14", "XR", "MR14", "MR", "MM14", "MM", "CR14", "CR"];

    public static bool IsClause(string word) => InOrder.Contains(word.ToUpperInvariant());

    /// <summary>Lower is better. Every contract with a five-year quote ranks before every contract without.</summary>
    public static int Rank(string clause, bool hasFiveYears)
    {
        var place = Array.IndexOf(InOrder, clause.ToUpperInvariant());
        var rank = place >= 0 ? place : InOrder.Length;
        return hasFiveYears ? rank : InOrder.Length + 1 + rank;
    }
}
