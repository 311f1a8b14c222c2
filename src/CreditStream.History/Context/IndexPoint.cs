using CreditStream.History.Databases;
using CreditStream.History.Tables;

namespace CreditStream.History.Context;

/// <summary>One group's liquidity index on one day.</summary>
/// <param name="Group">The group's id.</param>
/// <param name="Date">The day.</param>
/// <param name="Members">How many issuers counted.</param>
/// <param name="IndexBp">The index.</param>
/// <param name="MeanBp">The members' plain mean, which does jump when one comes or goes.</param>
internal sealed record IndexPoint(string Group, DateOnly Date, long Members, double IndexBp, double MeanBp)
{
    public static readonly Table<IndexPoint> Table = new(
        "group_indices",
        key: "group_id, date",
        new Columns<IndexPoint>()
            .Text("group_id", point => point.Group)
            .Date("date", point => point.Date)
            .Whole("members", point => point.Members)
            .Number("index_bp", point => point.IndexBp)
            .Number("mean_bp", point => point.MeanBp)
    );

    public static string Select => $"SELECT {Table.ColumnList} FROM {Table.Name}";

    public static IndexPoint Read(SqlRow row) => new(row.Text(), row.Date(), row.Whole(), row.Number(), row.Number());
}
