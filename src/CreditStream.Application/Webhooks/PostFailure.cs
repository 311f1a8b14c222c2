using System.Net;

namespace CreditStream.Application;

/// <summary>Why the webhook did not take an alert.</summary>
/// <param name="Cause">For the log.</param>
/// <param name="IsRefusal">Whether the endpoint objects to this alert. Otherwise it would have taken no alert.</param>
/// <param name="RetryAfter">How long the endpoint asked to be left alone.</param>
internal sealed record PostFailure(string Cause, bool IsRefusal = false, TimeSpan RetryAfter = default)
{
    /// <summary>A wrong header must not silence alerts for days.</summary>
    private static readonly TimeSpan MaxRetryAfter = TimeSpan.FromHours(1);

    /// <summary>The client errors that are about the credentials or the moment, and not about the request.</summary>
    private static readonly HttpStatusCode[] WorthWaitingOut =
    [
        HttpStatusCode.Unauthorized,
        HttpStatusCode.Forbidden,
        HttpStatusCode.ProxyAuthenticationRequired,
        HttpStatusCode.RequestTimeout,
        HttpStatusCode.TooManyRequests,
    ];

    public static PostFailure Of(HttpResponseMessage response, DateTimeOffset now)
    {
        var status = (int)response.StatusCode;
        var isRefusal = status is >= 400 and < 500 && !WorthWaitingOut.Contains(response.StatusCode);
        var header = response.Headers.RetryAfter;
        var asked = header?.Delta ?? (header?.Date - now) ?? TimeSpan.Zero;
        return new PostFailure(
            $"status {status}",
            isRefusal,
            TimeSpan.FromTicks(Math.Clamp(asked.Ticks, 0, MaxRetryAfter.Ticks))
        );
    }
}
