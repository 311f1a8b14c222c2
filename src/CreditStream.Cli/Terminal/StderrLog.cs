using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using CreditStream.Cli.Settings;
using CreditStream.Formats.Mappings;
using Microsoft.Extensions.Logging;

namespace CreditStream.Cli.Terminal;

/// <summary>The one place that logs leave the process, as JSON lines or as text, with secrets taken out.</summary>
internal sealed class StderrLog(TextWriter error, LogLevel minimum, bool asJson, Secrets secrets)
    : ILogger,
        ILoggerProvider
{
    /// <summary>The logging library puts a message's template among its values, under this name.</summary>
    private const string TemplateName = "{OriginalFormat}";

    private static readonly JsonWriterOptions JsonOptions = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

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

        var exceptionText = exception is null ? "" : $" {exception}";
        var message = secrets.Hide(formatter(state, exception) + exceptionText);
        var line = asJson ? JsonLine(logLevel, eventId, message, state) : TextLine(logLevel, message);
        lock (error)
        {
            error.WriteLine(line);
        }
    }

    public void Dispose() { }

    private static string TextLine(LogLevel level, string message) =>
        $"{DateTime.UtcNow:HH:mm:ss} {level.Word()}: {message}";

    private static string SnakeCase(string name) => JsonNamingPolicy.SnakeCaseLower.ConvertName(name);

    private string JsonLine(LogLevel level, EventId eventId, string message, object? state)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer, JsonOptions);
        json.WriteStartObject();
        json.WriteString("time", DateTime.UtcNow);
        json.WriteString("level", level.Word());
        json.WriteString("event", SnakeCase(eventId.Name ?? "other"));
        json.WriteString("message", message);
        if (state is IEnumerable<KeyValuePair<string, object?>> values)
        {
            WriteValues(json, values);
        }

        json.WriteEndObject();
        json.Flush();
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    /// <summary>Gives each value in the message a property of its own.</summary>
    private void WriteValues(Utf8JsonWriter json, IEnumerable<KeyValuePair<string, object?>> values)
    {
        foreach (var (name, value) in values)
        {
            if (name == TemplateName)
            {
                continue;
            }

            // Whole numbers stay numbers. Anything else may hold a secret, and is written as text without it.
            var isWholeNumbers = value is int or long or IReadOnlyList<int>;
            var safeValue = isWholeNumbers ? value : secrets.Hide(value?.ToString() ?? "");
            json.WritePropertyName(SnakeCase(name));
            JsonSerializer.Serialize(json, safeValue);
        }
    }
}
