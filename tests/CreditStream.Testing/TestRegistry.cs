using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;

namespace CreditStream.Testing;

/// <summary>
/// The part of the Schema Registry's REST API that clients use, behind basic authentication and simple ACLs.
/// </summary>
internal sealed class TestRegistry : IDisposable
{
    public const string Credentials = "desk:registry-pass-91";

    private static readonly (int, object) Forbidden = (403, new { error_code = 403, message = "Forbidden" });

    private readonly List<string> _schemas = [];

    public TestRegistry() => Server = new LoopbackServer(Handle);

    public LoopbackServer Server { get; }

    public ConcurrentDictionary<string, int> Subjects { get; } = [];

    /// <summary>The status for an id that does not exist. Redpanda with ACLs gives 403.</summary>
    public int MissingIdStatus { get; set; } = 404;

    public bool IsReadOnly { get; set; }

    /// <summary>Whether the client has lost all of its permissions.</summary>
    public bool RefusesClient { get; set; }

    public string[] Flags =>
        ["--schema-registry", Server.Url, "--set", $"schema_registry.basic.auth.user.info={Credentials}"];

    public void Dispose() => Server.Dispose();

    private async Task Handle(HttpContext http)
    {
        var body = http.Request.Method == "POST" ? await JsonNode.ParseAsync(http.Request.Body) : null;
        var (status, answer) =
            http.Request.Headers.Authorization
            == "Basic " + Convert.ToBase64String(System.Text.Encoding.UTF8.GetBytes(Credentials))
                ? Answer(
                    http.Request.Path.Value.Split('/', StringSplitOptions.RemoveEmptyEntries),
                    (body as JsonObject)?["schema"]?.GetValue<string>()
                )
                : (401, new { error_code = 401, message = "Unauthorized" });
        http.Response.StatusCode = status;
        await http.Response.WriteAsJsonAsync(answer);
    }

    private (int, object) Answer(string[] path, string? schema)
    {
        lock (_schemas)
        {
            return RefusesClient
                ? Forbidden
                : path switch
                {
                    ["subjects"] => (200, Subjects.Keys),
                    ["subjects", var subject] when schema is not null => LookUp(subject, schema),
                    ["subjects", var subject, "versions"] when schema is not null => IsReadOnly
                        ? Forbidden
                        : Register(subject, schema),
                    ["schemas", "ids", var text] => Fetch(text),
                    _ => (404, new { error_code = 404, message = "Not found" }),
                };
        }
    }

    private (int, object) LookUp(string subject, string schema) =>
        !Subjects.TryGetValue(subject, out var id) ? (404, new { error_code = 40401, message = "Subject not found" })
        : _schemas[id - 1] != schema ? (404, new { error_code = 40403, message = "Schema not found" })
        : (
            200,
            new
            {
                subject,
                version = 1,
                id,
                schema,
            }
        );

    private (int, object) Register(string subject, string schema)
    {
        if (!_schemas.Contains(schema))
        {
            _schemas.Add(schema);
        }

        Subjects[subject] = _schemas.IndexOf(schema) + 1;
        return LookUp(subject, schema);
    }

    private (int, object) Fetch(string text) =>
        int.TryParse(text, out var id) && id >= 1 && id <= _schemas.Count
            ? (200, new { schema = _schemas[id - 1] })
            : (
                MissingIdStatus,
                new { error_code = MissingIdStatus == 404 ? 40403 : MissingIdStatus, message = "No such schema" }
            );
}
