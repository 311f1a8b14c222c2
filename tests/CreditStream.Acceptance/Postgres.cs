using System.Net;
using System.Net.Sockets;
using CreditStream.History.Databases;

namespace CreditStream.Acceptance;

/// <summary>A PostgreSQL server of the test's own, from Debian's package, on a free loopback port.</summary>
public sealed class Postgres : IDisposable
{
    public const string Password = "test-only p@ss;word";

    private static readonly string Programs = Path.Combine(
        Directory.GetDirectories("/usr/lib/postgresql").Max(),
        "bin"
    );

    private readonly Scratch _scratch = new();
    private readonly int _port = FreePort();
    private Child _server;

    public Postgres()
    {
        _scratch.Write("password", Password);
        if (Environment.IsPrivilegedProcess)
        {
            Child.Run("chown", ["-R", "postgres", _scratch.Root]).Succeeded();
        }

        using var initdb = Launch(
            "initdb",
            "-U",
            "desk",
            "-A",
            "scram-sha-256",
            "-E",
            "UTF8",
            "--no-sync",
            "--pwfile",
            _scratch["password"]
        );
        initdb.Wait().Succeeded();
        Start();
    }

    public string UrlOf(string database) =>
        $"postgresql://desk:{Uri.EscapeDataString(Password)}@127.0.0.1:{_port}/{database}";

    /// <returns>Its URL.</returns>
    public string CreateDatabase()
    {
        var name = $"test_{Guid.NewGuid():N}";
        using var server = new PostgresDatabase(UrlOf("postgres"));
        server.Use(session => session.Query($"CREATE DATABASE {name}", row => 0).Count());
        return UrlOf(name);
    }

    public void Start()
    {
        _server = Launch("postgres", "-h", "127.0.0.1", "-p", $"{_port}", "-k", "");
        _server.Await("(ready to accept connections)");
    }

    /// <summary>Kills the server and all its backends, with no chance to clean up.</summary>
    public void Kill()
    {
        _server.Dispose();
        File.Delete(_scratch["data/postmaster.pid"]);
    }

    public void Dispose()
    {
        if (!_server.HasExited)
        {
            _server.Signal("QUIT").Wait();
        }

        _scratch.Dispose();
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>
    /// PostgreSQL refuses to run as root, so root runs it as the account that its package made for it.
    /// </summary>
    private Child Launch(string program, params string[] arguments)
    {
        string[] command = [Path.Combine(Programs, program), "-D", _scratch["data"], .. arguments];
        string[] asPostgres = ["--reuid=postgres", "--regid=postgres", "--clear-groups", .. command];
        return Environment.IsPrivilegedProcess
            ? new Child("setpriv", asPostgres, directory: _scratch.Root)
            : new Child(command[0], command[1..], directory: _scratch.Root);
    }
}
