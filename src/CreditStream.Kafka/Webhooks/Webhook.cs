using System.Buffers;
using System.Text.Json;

namespace CreditStream.Kafka;

/// <summary>Posts one alert to an HTTP endpoint.</summary>
internal sealed class Webhook(Uri url, string? token) : IDisposable
{
    // A redirect could carry the alert, and its token, somewhere that nobody chose.
    private readonly HttpClient _http = new(
        new SocketsHttpHandler { AllowAutoRedirect = false, PooledConnectionLifetime = TimeSpan.FromMinutes(5) }
    )
    {
        Timeout = TimeSpan.FromSeconds(10),
    };

    /// <summary>The alert's fields, and a sentence in <c>text</c> for chat tools.</summary>
    public static byte[] Body(LiquidityAlert alert)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            JsonRows.WriteProperties(json, new Row(Layouts.Alert).Fill(alert));
            json.WriteString(
                "text",
                FormattableString.Invariant(
                    $"Liquidity alert {(alert.State == AlertState.Open ? $"({alert.Severity.Word()})" : "closed")} for `{Inert(alert.Issuer)}` in {alert.Currency}: liquidity spread {alert.LiquiditySpreadBp:F1} bp, baseline {alert.BaselineLiquidityBp:F1} bp."
                )
            );
            json.WriteEndObject();
        }

        return buffer.WrittenSpan.ToArray();
    }

    /// <returns>Null when the endpoint took it, and otherwise why not.</returns>
    public PostFailure? Post(LiquidityAlert alert, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, url)
        {
            Content = new ByteArrayContent(Body(alert)) { Headers = { ContentType = new("application/json") } },
        };
        request.Headers.Add("Idempotency-Key", Uri.EscapeDataString($"{alert.Id}-{alert.State.Word()}"));
        request.Headers.Authorization = token is null ? null : new("Bearer", token);
        try
        {
            using var response = _http.Send(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
            return response.IsSuccessStatusCode ? null : PostFailure.Of(response, DateTimeOffset.UtcNow);
        }
        catch (Exception e)
            when (e is HttpRequestException
                || (e is OperationCanceledException && !cancellation.IsCancellationRequested)
            )
        {
            return new PostFailure(
                e is HttpRequestException failure ? failure.HttpRequestError.ToString() : "no answer in time"
            );
        }
    }

    public void Dispose() => _http.Dispose();

    /// <summary>Chat tools read mentions and links out of text. Inside a code span, with these escaped, a name stays a name.</summary>
    private static string Inert(string name) =>
        name.Replace("&", "&amp;", StringComparison.Ordinal)
            .Replace("<", "&lt;", StringComparison.Ordinal)
            .Replace(">", "&gt;", StringComparison.Ordinal)
            .Replace('`', '\'');
}
