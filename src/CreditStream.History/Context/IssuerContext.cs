using CreditStream.History.Databases;
using CreditStream.History.Tables;

namespace CreditStream.History.Context;

/// <summary>Whether an issuer's latest close is high for that name, and for its peers.</summary>
/// <remarks>All of it is in non-default spread, which no change of model parameters moves.</remarks>
internal sealed record IssuerContext(IssuerKey Issuer, Close Latest, Moves Moves)
{
    public static readonly Table<IssuerContext> Table = new(
        "issuer_context",
        key: "issuer, currency",
        new Columns<IssuerContext>()
            .Text("issuer", context => context.Issuer.Id)
            .Text("currency", context => context.Issuer.Currency)
            .Date("date", context => context.Latest.Date)
            .Number("non_default_bp", context => context.Latest.Bp)
            .Number("change_day_bp", context => context.Moves.DayBp)
            .Number("change_week_bp", context => context.Moves.WeekBp)
            .Number("change_month_bp", context => context.Moves.MonthBp)
            .Number("year_percentile", context => context.Moves.YearPercentile)
            .Text("peer_group", context => context.PeerGroup)
            .Number("peer_distance_bp", context => context.PeerDistanceBp)
    );

    /// <summary>The id of the group that it is compared with, or null if it has no peers.</summary>
    public string? PeerGroup { get; init; }

    /// <summary>Its distance above the median of the others in that group.</summary>
    public double? PeerDistanceBp { get; init; }

    public static IEnumerable<IssuerContext> ReadAll(Session session) =>
        session.Query($"SELECT {Table.ColumnList} FROM {Table.Name}", Read);

    private static IssuerContext Read(SqlRow row)
    {
        var issuer = new IssuerKey(row.Text(), row.Text());
        var latest = new Close(row.Date(), row.Number());
        var moves = new Moves(row.NumberOrNull(), row.NumberOrNull(), row.NumberOrNull(), row.NumberOrNull());
        return new IssuerContext(issuer, latest, moves)
        {
            PeerGroup = row.TextOrNull(),
            PeerDistanceBp = row.NumberOrNull(),
        };
    }
}
