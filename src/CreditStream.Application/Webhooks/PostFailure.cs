using System.Net;
using System.Net.Http.Headers;

namespace CreditStream.Application.Webhooks;

/// <summary>Why the webhook did not take an alert.</summary>
/// <param name="Cause">A few words for the log.</param>
/// <param name="IsRefusal">Whether the endpoint objects to this alert. Otherwise it would have taken no alert.</param>
/// <param name="RetryAfter">How long the endpoint asked to be left alone.</param>
internal sealed record PostFailure(string Cause, bool IsRefusal = false, TimeSpan RetryAfter = default)
{
    /// <summary>A wrong header must not silence alerts for days.</summary>
    private static readonly TimeSpan MaxRetryAfter = TimeSpan.FromHours(1);

    /// <summary>These client errors are about the credentials or the moment, and not about the alert.</summary>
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
        var isClientError = status is >= 400 and < 500;
        var isRefusal = isClientError && !WorthWaitingOut.Contains(response.StatusCode);

        var requestedWait = RequestedWait(response.Headers.RetryAfter, now);
        var retryAfterTicks = Math.Clamp(requestedWait.Ticks, 0, MaxRetryAfter.Ticks);
        return new PostFailure($"status {status}", isRefusal, TimeSpan.FromTicks(retryAfterTicks));
    }

    /// <summary>A Retry-After header gives either a delay or a date, and the date may be past.</summary>
    private static TimeSpan RequestedWait(RetryConditionHeaderValue? header, DateTimeOffset now)
    {
        if (header?.Delta is { } delay)
        {
            return delay;
        }

        if (header?.Date is { } date)
        {
            return date - now;
        }

        return TimeSpan.Zero;
    }
}
