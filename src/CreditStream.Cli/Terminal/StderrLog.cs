using System.Buffers;
using System.Text;
using System.Text.Json;
using Microsoft.Extensions.Logging;

namespace CreditStream.Cli;

/// <summary>The one place that logs leave the process, as JSON lines or as text, with secrets taken out.</summary>
internal sealed class StderrLog(TextWriter error, LogLevel minimum, bool asJson, Secrets secrets)
    : ILogger,
        ILoggerProvider
{
    public LogLevel Minimum { get; set; } = minimum;

    public ILogger CreateLogger(string categoryName) => this;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= Minimum;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        if (!IsEnabled(logLevel))
        {
            return;
        }

        var message = secrets.Hide(formatter(state, exception) + (exception is null ? "" : $" {exception}"));
        var line = asJson
            ? Json(logLevel, eventId, message, state as IEnumerable<KeyValuePair<string, object?>> ?? [])
            : $"{DateTime.UtcNow:HH:mm:ss} {logLevel.Word()}: {message}";
        lock (error)
        {
            error.WriteLine(line);
        }
    }

    public void Dispose() { }

    private string Json(
        LogLevel level,
        EventId eventId,
        string message,
        IEnumerable<KeyValuePair<string, object?>> values
    )
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (
            var json = new Utf8JsonWriter(
                buffer,
                new JsonWriterOptions
                {
                    Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            )
        )
        {
            json.WriteStartObject();
            json.WriteString("time", DateTime.UtcNow);
            json.WriteString("level", level.Word());
            json.WriteString("event", JsonNamingPolicy.SnakeCaseLower.ConvertName(eventId.Name ?? "other"));
            json.WriteString("message", message);
            foreach (var (name, value) in values.Where(value => value.Key != "{OriginalFormat}"))
            {
                json.WritePropertyName(JsonNamingPolicy.SnakeCaseLower.ConvertName(name));
                JsonSerializer.Serialize(
                    json,
                    value is int or long or IReadOnlyList<int> ? value : secrets.Hide(value?.ToString() ?? "")
                );
            }

            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }
}
