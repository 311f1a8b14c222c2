using CreditStream.Files.Columns;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;

namespace CreditStream.Files.Rules;

/// <summary>
/// Keeps one CDS contract for each name, currency and day: the senior unsecured one with the best clause.
/// </summary>
internal sealed class ContractChoice : IRowChoice
{
    private readonly Dictionary<NameOnDay, (int Rank, string Clause)> _best = [];

    public static bool IsNeededBy(IEnumerable<ColumnMap> maps) =>
        maps.Any(map => map.Gives("tier") || map.Gives("clause"));

    public void Observe(Row row)
    {
        if (!IsSenior(row))
        {
            return;
        }

        var clause = ClauseOf(row);
        var isFiveYears = Tenor.TryParse(row.GetText("tenor"), out var tenor) && tenor == Tenor.FromYears(5);
        var rank = Clauses.Rank(clause, isFiveYears);
        var name = NameOf(row);
        if (!_best.TryGetValue(name, out var best) || rank < best.Rank)
        {
            _best[name] = (rank, clause);
        }
    }

    public string? ReasonToLeaveOut(Row row)
    {
        if (!IsSenior(row))
        {
            return "of tiers other than senior unsecured";
        }

        return _best.GetValueOrDefault(NameOf(row)).Clause == ClauseOf(row)
            ? null
            : "with a less preferred restructuring clause";
    }

    private static bool IsSenior(Row row) =>
        row.GetText("tier") is not { } tier || BondWords.SeniorityOf(tier) == Seniority.Senior;

    private static string ClauseOf(Row row) => row.GetText("clause")?.ToUpperInvariant() ?? "";

    private static NameOnDay NameOf(Row row) =>
        new(row.Get("time").Time.Date, row.GetText("issuer")!, row.GetText("currency")!.ToUpperInvariant());

    private readonly record struct NameOnDay(DateTime Day, string Issuer, string Currency);
}
