using System.Web;
using Npgsql;

namespace CreditStream.History.Databases;

/// <summary>A history store in a PostgreSQL database, which must exist.</summary>
internal sealed class PostgresDatabase : Database
{
    private readonly NpgsqlDataSource _source;

    /// <param name="connection">Text that <see cref="IsValid"/> accepts.</param>
    public PostgresDatabase(string connection)
    {
        var settings = Parse(connection);
        Description =
            $"the PostgreSQL database {settings.Database ?? settings.Username} at {settings.Host}:{settings.Port}";
        _source = NpgsqlDataSource.Create(settings);
    }

    public override string Description { get; }

    /// <summary>Whether text names a server, as a postgresql:// URL or in Npgsql's Key=Value form.</summary>
    public static bool IsValid(string connection)
    {
        try
        {
            return !string.IsNullOrEmpty(Parse(connection).Host);
        }
        catch (Exception e) when (e is ArgumentException or FormatException or OverflowException)
        {
            return false;
        }
    }

    public override void Dispose() => _source.Dispose();

    protected override Session Connect() => new PostgresSession(_source.OpenConnection());

    private static NpgsqlConnectionStringBuilder Parse(string connection)
    {
        var isUrl = connection.StartsWith("postgres", StringComparison.Ordinal);
        var settings = isUrl ? ParseUrl(new Uri(connection)) : new NpgsqlConnectionStringBuilder(connection);
        settings.ApplicationName ??= "creditstream";
        return settings;
    }

    private static NpgsqlConnectionStringBuilder ParseUrl(Uri url)
    {
        // A password with a bare slash would be taken for the database's name, which messages show.
        if ((url.AbsolutePath + url.Query + url.Fragment).Contains('@') && url.UserInfo == "")
        {
            throw new FormatException("The password must be escaped.");
        }

        var credentials = Array.ConvertAll(url.UserInfo.Split(':', 2), Uri.UnescapeDataString);
        var database = Uri.UnescapeDataString(url.AbsolutePath.TrimStart('/'));
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = url.IdnHost,
            Port = url.IsDefaultPort ? NpgsqlConnection.DefaultPort : url.Port,
            Username = credentials[0] == "" ? null : credentials[0],
            Password = credentials.ElementAtOrDefault(1),
            Database = database == "" ? null : database,
        };

        // Npgsql writes libpq's verify-full as VerifyFull.
        var query = HttpUtility.ParseQueryString(url.Query);
        foreach (var key in query.AllKeys.OfType<string>())
        {
            settings[key] = key == "sslmode" ? query[key]!.Replace("-", "", StringComparison.Ordinal) : query[key];
        }

        return settings;
    }
}
