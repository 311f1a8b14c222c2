using System.Buffers;
using System.Globalization;
using System.Net.Http.Headers;
using System.Text.Json;
using CreditStream.Formats.Encodings;
using CreditStream.Formats.Inputs;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;

namespace CreditStream.Application.Webhooks;

/// <summary>Posts one alert to an HTTP endpoint.</summary>
internal sealed class Webhook(Uri url, string? token) : IDisposable
{
    private static readonly TimeSpan AnswerTimeout = TimeSpan.FromSeconds(10);

    /// <summary>A new connection now and then follows the endpoint's name to a new address.</summary>
    private static readonly TimeSpan ConnectionLifetime = TimeSpan.FromMinutes(5);

    // A redirect could carry the alert, and its token, somewhere that nobody chose.
    private readonly HttpClient _http = new(
        new SocketsHttpHandler { AllowAutoRedirect = false, PooledConnectionLifetime = ConnectionLifetime }
    )
    {
        Timeout = AnswerTimeout,
    };

    /// <summary>The alert's fields, and a sentence in <c>text</c> for chat tools.</summary>
    public static byte[] Body(LiquidityAlert alert)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            JsonRows.WriteProperties(json, new Row(Layouts.Alert).Fill(alert));
            json.WriteString("text", Sentence(alert));
            json.WriteEndObject();
        }

        return buffer.WrittenSpan.ToArray();
    }

    /// <summary>An alert opens and closes once, but can escalate several times, each at a time of its own.</summary>
    public static string IdempotencyKey(LiquidityAlert alert) =>
        alert.Reason == AlertReason.Escalated
            ? FormattableString.Invariant($"{alert.Id}-escalated-{alert.Time:yyyyMMdd'T'HHmmss.FFFFFF}")
            : $"{alert.Id}-{alert.State.Word()}";

    /// <returns>Null when the endpoint took it, and otherwise why not.</returns>
    public PostFailure? Post(LiquidityAlert alert, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, url);
        request.Content = new ByteArrayContent(Body(alert));
        request.Content.Headers.ContentType = new MediaTypeHeaderValue("application/json");
        request.Headers.Add("Idempotency-Key", Uri.EscapeDataString(IdempotencyKey(alert)));
        request.Headers.Authorization = token is null ? null : new AuthenticationHeaderValue("Bearer", token);
        try
        {
            using var response = _http.Send(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
            return response.IsSuccessStatusCode ? null : PostFailure.Of(response, DateTimeOffset.UtcNow);
        }
        catch (HttpRequestException e)
        {
            return new PostFailure(e.HttpRequestError.ToString());
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return new PostFailure("no answer in time");
        }
    }

    public void Dispose() => _http.Dispose();

    private static string Sentence(LiquidityAlert alert)
    {
        var state = alert switch
        {
            { Reason: AlertReason.Escalated } => $"escalated ({alert.Severity.Word()})",
            { State: AlertState.Open } => $"({alert.Severity.Word()})",
            _ => "closed",
        };
        return string.Create(
            CultureInfo.InvariantCulture,
            $"Liquidity alert {state} for `{EscapeForChat(alert.Issuer)}` in {alert.Currency}: "
                + $"liquidity spread {alert.LiquiditySpreadBp:F1} bp, baseline {alert.BaselineLiquidityBp:F1} bp."
        );
    }

    /// <summary>
    /// Chat tools read mentions and links out of text. In a code span, with these escaped, they do not.
    /// </summary>
    private static string EscapeForChat(string name) =>
        name.Replace("&", "&amp;", StringComparison.Ordinal)
            .Replace("<", "&lt;", StringComparison.Ordinal)
            .Replace(">", "&gt;", StringComparison.Ordinal)
            .Replace('`', '\'');
}
