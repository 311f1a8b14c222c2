using Microsoft.Data.Sqlite;

namespace CreditStream.History.Databases;

/// <summary>A history store in one SQLite file, which is created if it does not exist.</summary>
internal sealed class SqliteDatabase(string path) : Database
{
    /// <summary>How long another program's lock is waited for.</summary>
    private const int LockWaitSeconds = 5;

    private readonly string _connectionString = new SqliteConnectionStringBuilder
    {
        DataSource = Path.GetFullPath(path),
        DefaultTimeout = LockWaitSeconds,
    }.ToString();

    public override string Description => $"the SQLite file {path}";

    /// <summary>Closes the pooled connections, which folds the write-ahead log into the file.</summary>
    public override void Dispose()
    {
        using var connection = new SqliteConnection(_connectionString);
        SqliteConnection.ClearPool(connection);
    }

    protected override Session Connect()
    {
        var connection = new SqliteConnection(_connectionString);
        connection.Open();
        return new SqliteSession(connection);
    }
}
