using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.History.Context;
using CreditStream.History.Databases;
using CreditStream.History.Writing;

namespace CreditStream.History.Reading;

/// <summary>
/// The questions that the dashboard asks of a store. Each throws a <see cref="HistoryException"/> if it fails.
/// </summary>
internal sealed class HistoryReader(Database database)
{
    /// <summary>The columns of <c>bond_closes</c> that the API gives.</summary>
    public static readonly Layout BondCloseLayout = Layout.Load("api/bond-close");

    private const string OfIssuer = "WHERE issuer = @issuer AND currency = @currency";
    private const string OnDates = "date >= @from_date AND date <= @to_date";
    private const string InRange = "time >= @from AND time <= @to";

    private const string PointColumns =
        "time, liquidity_spread_bp, default_intensity_bp, benchmark_spread_bp, cds_bp, adjusted_cds_bp, "
        + "total_spread_bp, parameter_version";

    public List<SpreadPoint> Closes(IssuerKey issuer, TimeRange range) =>
        Query(
            $"SELECT {PointColumns} FROM issuer_closes {OfIssuer} AND {OnDates} AND {InRange} ORDER BY date",
            ReadPoint,
            issuer,
            range
        );

    /// <summary>The last result of each minute.</summary>
    public List<SpreadPoint> Minutes(IssuerKey issuer, TimeRange range) =>
        Query(
            $"""
            SELECT {PointColumns} FROM issuer_minutes
            {OfIssuer} AND minute >= @from_minute AND minute <= @to AND {InRange} ORDER BY minute
            """,
            ReadPoint,
            issuer,
            range
        );

    public List<Row> BondCloses(IssuerKey issuer, TimeRange range, int limit) =>
        Query(
            $"""
            SELECT {ColumnsOf(BondCloseLayout)} FROM bond_closes
            {OfIssuer} AND {OnDates} ORDER BY date, bond_id LIMIT {limit}
            """,
            row => row.ToRow(BondCloseLayout),
            issuer,
            range
        );

    /// <summary>The latest record of each of an issuer's alerts, without its drivers.</summary>
    public List<LiquidityAlert> Alerts(IssuerKey issuer) =>
        Query(
            $"SELECT {ColumnsOf(Layouts.Alert)} FROM alerts {OfIssuer}",
            row => AlertRows.Read(row.ToRow(Layouts.Alert)),
            issuer,
            TimeRange.All
        );

    /// <summary>They come one at a time, so that a large book's are never all in memory together.</summary>
    public void ForEachContext(Action<IssuerContext> use) =>
        database.Use(session =>
        {
            foreach (var context in IssuerContext.ReadAll(session))
            {
                use(context);
            }
        });

    public List<IndexPoint> Index(string group, TimeRange range) =>
        database.Use(session =>
            session
                .Query(
                    $"{IndexPoint.Select} WHERE group_id = @group AND {OnDates} ORDER BY date",
                    IndexPoint.Read,
                    [("group", group), .. ParametersOf(range)]
                )
                .ToList()
        );

    /// <summary>Every group's index over the year that ends with the newest close, oldest first.</summary>
    public List<IndexPoint> LastYearOfIndices() =>
        database.Use<List<IndexPoint>>(session =>
        {
            if (session.Query("SELECT max(date) FROM group_indices", row => row.DateOrNull()).Single() is not { } last)
            {
                return [];
            }

            return
            [
                .. session.Query(
                    $"{IndexPoint.Select} WHERE date >= @from ORDER BY date",
                    IndexPoint.Read,
                    ("from", last.AddYears(-1))
                ),
            ];
        });

    private static string ColumnsOf(Layout layout) =>
        string.Join(", ", layout.Fields.Where(field => field.Type != FieldType.Rows).Select(field => field.Name));

    private static (string Name, object? Value)[] ParametersOf(TimeRange range) =>
        [
            ("from", range.From),
            ("to", range.To),
            ("from_minute", MinuteBar.MinuteOf(range.From)),
            ("from_date", range.FromDate),
            ("to_date", range.ToDate),
        ];

    private static SpreadPoint ReadPoint(SqlRow row) =>
        new(
            row.Time(),
            row.Number(),
            row.Number(),
            row.Number(),
            row.Number(),
            row.Number(),
            row.Number(),
            row.Whole()
        );

    private List<T> Query<T>(string sql, Func<SqlRow, T> read, IssuerKey issuer, TimeRange range) =>
        database.Use(session =>
            session
                .Query(sql, read, [("issuer", issuer.Id), ("currency", issuer.Currency), .. ParametersOf(range)])
                .ToList()
        );
}
