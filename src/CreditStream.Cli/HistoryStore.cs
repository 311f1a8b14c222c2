using CreditStream.Cli.Settings;
using CreditStream.History.Databases;
using CreditStream.History.Reading;
using CreditStream.History.Writing;

namespace CreditStream.Cli;

/// <summary>The history store of one run of a command. Nothing is opened until it is used.</summary>
internal sealed class HistoryStore : IDisposable
{
    private readonly DirectoryInfo? _temporaryFolder;

    private HistoryStore(Database database, AppSettings settings, DirectoryInfo? temporaryFolder = null)
    {
        Writer = new HistoryWriter(database, settings.KeepMinutesFor);
        Reader = new HistoryReader(database);
        _temporaryFolder = temporaryFolder;
    }

    public HistoryWriter Writer { get; }

    public HistoryReader Reader { get; }

    public bool IsTemporary => _temporaryFolder is not null;

    /// <returns>Null when the settings name no store.</returns>
    public static HistoryStore? From(AppSettings settings) =>
        settings switch
        {
            { HistoryFile: { } path } => new HistoryStore(new SqliteDatabase(path), settings),
            { HistoryPostgres: { } connection } => new HistoryStore(new PostgresDatabase(connection), settings),
            _ => null,
        };

    /// <summary>A store that is deleted when the command ends.</summary>
    public static HistoryStore Temporary(AppSettings settings)
    {
        var folder = Directory.CreateTempSubdirectory("creditstream-history-");
        return new HistoryStore(new SqliteDatabase(Path.Combine(folder.FullName, "history.db")), settings, folder);
    }

    public void Dispose()
    {
        Writer.Database.Dispose();
        try
        {
            _temporaryFolder?.Delete(recursive: true);
        }
        catch (IOException)
        {
            // Windows cannot delete a file that a last query still has open. It is in the system's temporary folder.
        }
    }
}
