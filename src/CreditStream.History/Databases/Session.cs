using System.Data.Common;
using CreditStream.History.Tables;

namespace CreditStream.History.Databases;

/// <summary>One open connection. The SQL that it is given must suit both SQLite and PostgreSQL.</summary>
/// <remarks>Values always go in as parameters, which the SQL names with an @.</remarks>
internal abstract class Session(DbConnection connection) : IDisposable
{
    private DbTransaction? _transaction;

    /// <summary>Starts a transaction, and waits a few seconds at most for other writers to finish theirs.</summary>
    public virtual void BeginWriting() => _transaction = connection.BeginTransaction();

    /// <summary>Lets the transaction that has begun use more memory to go faster.</summary>
    public virtual void PrepareForBulkWrites() { }

    public void Commit() => _transaction!.Commit();

    public void Execute(string sql, params (string Name, object? Value)[] parameters)
    {
        using var command = CreateCommand(sql, parameters);
        command.ExecuteNonQuery();
    }

    /// <summary>The rows come as they are enumerated, and the session can do nothing else until they end.</summary>
    public IEnumerable<T> Query<T>(string sql, Func<SqlRow, T> read, params (string Name, object? Value)[] parameters)
    {
        using var command = CreateCommand(sql, parameters);
        using var reader = command.ExecuteReader();
        var row = new SqlRow(reader, HasTimesAsText);
        while (reader.Read())
        {
            yield return read(row.Start());
        }
    }

    /// <summary>Inserts rows, or merges them with those of the same key. No key may come twice in one call.</summary>
    public abstract void Write<T>(Table<T> table, IReadOnlyCollection<T> rows);

    public abstract bool HasTable(string name);

    /// <summary>A migration's script with this database's own names for the types.</summary>
    public virtual string WithOwnTypes(string script) => script;

    /// <summary>Closing the connection rolls back a transaction that was not committed.</summary>
    public void Dispose() => connection.Dispose();

    protected abstract bool HasTimesAsText { get; }

    protected virtual object ToParameter(object value) => value;

    private DbCommand CreateCommand(string sql, (string Name, object? Value)[] parameters)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        foreach (var (name, value) in parameters)
        {
            var parameter = command.CreateParameter();
            parameter.ParameterName = "@" + name;
            parameter.Value = value is null ? DBNull.Value : ToParameter(value);
            command.Parameters.Add(parameter);
        }

        return command;
    }
}
