using CreditStream.Formats.Rows;
using CreditStream.History.Tables;
using Npgsql;
using NpgsqlTypes;

namespace CreditStream.History.Databases;

/// <summary>What PostgreSQL needs done in its own way.</summary>
internal sealed class PostgresSession(NpgsqlConnection connection) : Session(connection)
{
    private readonly NpgsqlConnection _connection = connection;

    protected override bool HasTimesAsText => false;

    /// <summary>
    /// The server ends the transaction of a writer that has frozen, so that another can take the lock.
    /// </summary>
    public override void BeginWriting()
    {
        base.BeginWriting();
        Execute(
            """
            SET LOCAL lock_timeout = '20s';
            SET LOCAL idle_in_transaction_session_timeout = '60s';
            SELECT pg_advisory_xact_lock(hashtext('creditstream history ' || coalesce(current_schema(), '')))
            """
        );
    }

    /// <summary>COPY is the fast way in, but it cannot merge. Rows that need that go by a temporary table.</summary>
    public override void Write<T>(Table<T> table, IReadOnlyCollection<T> rows)
    {
        if (rows.Count == 0 || (table.ExpectsNewKeys && TryCopyNewRows(table, rows)))
        {
            return;
        }

        Execute($"CREATE TEMPORARY TABLE incoming AS SELECT {table.ColumnList} FROM {table.Name} WITH NO DATA");
        Copy(table, rows, target: "incoming");
        Execute($"INSERT INTO {table.Name} AS stored ({table.ColumnList}) SELECT * FROM incoming {table.OnConflict}");
        Execute("DROP TABLE incoming");
    }

    public override bool HasTable(string name) =>
        Query("SELECT to_regclass(@name)::text", row => row.TextOrNull(), ("name", name)).Single() is not null;

    /// <returns>False, with nothing written, if the table has one of the keys already.</returns>
    private bool TryCopyNewRows<T>(Table<T> table, IReadOnlyCollection<T> rows)
    {
        Execute("SAVEPOINT before_copy");
        try
        {
            Copy(table, rows, target: table.Name);
            return true;
        }
        catch (PostgresException e) when (e.SqlState == PostgresErrorCodes.UniqueViolation)
        {
            Execute("ROLLBACK TO before_copy");
            return false;
        }
    }

    private void Copy<T>(Table<T> table, IReadOnlyCollection<T> rows, string target)
    {
        using var copy = _connection.BeginBinaryImport(
            $"COPY {target} ({table.ColumnList}) FROM STDIN (FORMAT BINARY)"
        );
        foreach (var cells in table.CellsOf(rows))
        {
            copy.StartRow();
            for (var index = 0; index < cells.Length; index++)
            {
                WriteCell(copy, table.Columns[index].Type, cells[index]);
            }
        }

        copy.Complete();
    }

    private static void WriteCell(NpgsqlBinaryImporter copy, FieldType type, in Cell cell)
    {
        switch (type)
        {
            case var _ when !cell.HasValue:
                copy.WriteNull();
                break;
            case FieldType.Number:
                copy.Write(cell.Number, NpgsqlDbType.Double);
                break;
            case FieldType.Text:
                copy.Write((string)cell.Reference!, NpgsqlDbType.Text);
                break;
            case FieldType.Time:
                copy.Write(cell.Time, NpgsqlDbType.TimestampTz);
                break;
            case FieldType.Date:
                copy.Write(cell.Date, NpgsqlDbType.Date);
                break;
            default:
                copy.Write(cell.Integer, NpgsqlDbType.Bigint);
                break;
        }
    }
}
