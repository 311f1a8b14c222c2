using CreditStream.Formats.Rows;
using CreditStream.History.Tables;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace CreditStream.History.Databases;

/// <summary>What SQLite needs done in its own way.</summary>
internal sealed class SqliteSession(SqliteConnection connection) : Session(connection)
{
    private readonly SqliteConnection _connection = connection;

    protected override bool HasTimesAsText => true;

    public override void BeginWriting()
    {
        // With a write-ahead log, readers and the writer never wait for each other. The cache is 8 MB.
        Execute("PRAGMA journal_mode = WAL; PRAGMA cache_size = -8000");

        // These are PostgreSQL's functions, which pass over a null. SQLite's own max and min do not.
        _connection.CreateFunction("greatest", (object?[] values) =>
            values.OfType<double>().Max(value => (double?)value)
        );
        _connection.CreateFunction("least", (object?[] values) => values.OfType<double>().Min(value => (double?)value));
        base.BeginWriting();
    }

    /// <summary>The cache grows to 32 MB, until the connection's next transaction.</summary>
    public override void PrepareForBulkWrites() => Execute("PRAGMA cache_size = -32000");

    /// <summary>Values are bound by position through the provider's own SQLite binding, which boxes none.</summary>
    public override void Write<T>(Table<T> table, IReadOnlyCollection<T> rows)
    {
        var places = string.Join(", ", table.Columns.Select(_ => "?"));
        var sql = $"INSERT INTO {table.Name} AS stored ({table.ColumnList}) VALUES ({places}) {table.OnConflict}";
        Check(raw.sqlite3_prepare_v2(_connection.Handle, sql, out var statement));
        using (statement)
        {
            foreach (var cells in table.CellsOf(rows))
            {
                for (var index = 0; index < cells.Length; index++)
                {
                    Check(Bind(statement, place: index + 1, table.Columns[index].Type, cells[index]));
                }

                Check(raw.sqlite3_step(statement));
                Check(raw.sqlite3_reset(statement));
            }
        }
    }

    public override bool HasTable(string name) =>
        Query("SELECT name FROM sqlite_master WHERE name = @name", row => row.Text(), ("name", name)).Any();

    public override string WithOwnTypes(string script) =>
        script
            .Replace(" TIMESTAMPTZ", " TEXT", StringComparison.Ordinal)
            .Replace(" DATE", " TEXT", StringComparison.Ordinal);

    protected override object ToParameter(object value) =>
        value switch
        {
            DateOnly date => SqliteText.Of(date),
            DateTime time => SqliteText.Of(time),
            _ => value,
        };

    private static int Bind(sqlite3_stmt statement, int place, FieldType type, in Cell cell) =>
        type switch
        {
            _ when !cell.HasValue => raw.sqlite3_bind_null(statement, place),
            FieldType.Number => raw.sqlite3_bind_double(statement, place, cell.Number),
            FieldType.Text => raw.sqlite3_bind_text(statement, place, (string)cell.Reference!),
            FieldType.Time => raw.sqlite3_bind_text(statement, place, SqliteText.Of(cell.Time)),
            FieldType.Date => raw.sqlite3_bind_text(statement, place, SqliteText.Of(cell.Date)),
            _ => raw.sqlite3_bind_int64(statement, place, cell.Integer),
        };

    private void Check(int resultCode) => SqliteException.ThrowExceptionForRC(resultCode, _connection.Handle);
}
