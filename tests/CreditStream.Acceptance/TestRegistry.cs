using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;

namespace CreditStream.Acceptance;

/// <summary>The part of the Schema Registry's REST API that clients use to register and fetch schemas, behind basic authentication.</summary>
internal sealed class TestRegistry : IDisposable
{
    public const string Credentials = "desk:registry-pass-91";

    private readonly List<string> _schemas = [];

    public TestRegistry() => Server = new LoopbackServer(Handle);

    public LoopbackServer Server { get; }

    public System.Collections.Concurrent.ConcurrentDictionary<string, int> Subjects { get; } = [];

    public void Dispose() => Server.Dispose();

    private async Task Handle(HttpContext http)
    {
        var body = http.Request.Method == "POST" ? await JsonNode.ParseAsync(http.Request.Body) : null;
        var (status, answer) = http.Request.Headers.Authorization == "Basic " + Convert.ToBase64String(System.Text.Encoding.UTF8.GetBytes(Credentials))
            ? Answer(http.Request.Path.Value.Split('/', StringSplitOptions.RemoveEmptyEntries), (body as JsonObject)?["schema"]?.GetValue<string>())
            : (401, new { error_code = 401, message = "Unauthorized" });
        http.Response.StatusCode = status;
        await http.Response.WriteAsJsonAsync(answer);
    }

    private (int, object) Answer(string[] path, string? schema)
    {
        lock (_schemas)
        {
            switch (path)
            {
                case ["subjects", var subject, ..] when schema is not null:
                    if (!_schemas.Contains(schema))
                    {
                        _schemas.Add(schema);
                    }

                    return (200, new { subject, version = 1, id = Subjects[subject] = _schemas.IndexOf(schema) + 1, schema });
                case ["schemas", "ids", var text]:
                    return int.TryParse(text, out var id) && id >= 1 && id <= _schemas.Count
                        ? (200, new { schema = _schemas[id - 1] })
                        : (404, new { error_code = 40403, message = "Schema not found" });
                default:
                    return (404, new { error_code = 404, message = "Not found" });
            }
        }
    }
}
