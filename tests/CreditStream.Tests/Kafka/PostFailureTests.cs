using System.Net;
using CreditStream.Application.Webhooks;

namespace CreditStream.Tests.Kafka;

public class PostFailureTests
{
    private static readonly DateTimeOffset Now = new(2025, 1, 6, 9, 0, 0, TimeSpan.Zero);

    [Theory]
    [InlineData(true, 400, 404, 409, 410, 413, 415, 422)]
    [InlineData(false, 301, 307, 401, 403, 407, 408, 429, 500, 502, 503, 504)]
    public void Only_a_client_error_about_the_request_is_a_refusal(bool isRefusal, params int[] statuses) =>
        Assert.All(statuses, status =>
            Assert.Equal(isRefusal, PostFailure.Of(new HttpResponseMessage((HttpStatusCode)status), Now).IsRefusal)
        );

    [Theory]
    [InlineData("120", 120)]
    [InlineData("Mon, 06 Jan 2025 09:00:45 GMT", 45)]
    [InlineData("Mon, 06 Jan 2025 08:00:00 GMT", 0)]
    [InlineData("99999999", 3600)]
    [InlineData("soon", 0)]
    public void Retry_After_is_read_as_seconds_or_a_date_up_to_an_hour(string header, int seconds)
    {
        using var response = new HttpResponseMessage(HttpStatusCode.TooManyRequests);
        response.Headers.TryAddWithoutValidation("Retry-After", header);
        Assert.Equal(TimeSpan.FromSeconds(seconds), PostFailure.Of(response, Now).RetryAfter);
    }
}
