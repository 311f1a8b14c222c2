using System.Net;
using System.Security.Cryptography;
using System.Text;

namespace CreditStream.Dashboard;

/// <summary>Decides who may see what, and tells browsers to run nothing but the page's own scripts.</summary>
internal sealed class AccessControl(string? token)
{
    private readonly byte[]? _tokenHash = token is null ? null : SHA256.HashData(Encoding.UTF8.GetBytes(token));

    /// <summary>Probes need no token, so they are told why a worker is unwell only if they have it.</summary>
    public bool Admits(HttpContext http) =>
        _tokenHash is null
            ? !IsRebound(http)
            : Presented(http.Request) is { } presented
                && CryptographicOperations.FixedTimeEquals(
                    SHA256.HashData(Encoding.UTF8.GetBytes(presented)),
                    _tokenHash
                );

    public Task Guard(HttpContext http, RequestDelegate next)
    {
        var headers = http.Response.Headers;
        headers.ContentSecurityPolicy =
            "default-src 'self'; style-src 'self' 'unsafe-inline'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        (headers.XContentTypeOptions, headers.CacheControl) = ("nosniff", "no-cache");
        if (Admits(http) || http.Request.Path.Value is "/healthz" or "/readyz")
        {
            return next(http);
        }

        if (_tokenHash is null)
        {
            return Results
                .Problem(
                    "On loopback with no token, only localhost or an IP address may be the host. Set http.token to serve other names.",
                    statusCode: StatusCodes.Status403Forbidden
                )
                .ExecuteAsync(http);
        }

        headers.WWWAuthenticate = "Basic realm=\"CreditStream\", charset=\"UTF-8\"";
        return Results
            .Problem(
                "Give the token as 'Authorization: Bearer TOKEN', or as the password of any user name.",
                statusCode: StatusCodes.Status401Unauthorized
            )
            .ExecuteAsync(http);
    }

    /// <summary>A web page can point a name of its own at 127.0.0.1 and then read what answers there.</summary>
    private static bool IsRebound(HttpContext http) =>
        http.Connection.LocalIpAddress is { } local
        && IPAddress.IsLoopback(local)
        && http.Request.Host.Host is { Length: > 0 } host
        && !IPAddress.TryParse(host, out _)
        && !host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        && !host.Equals(Environment.MachineName, StringComparison.OrdinalIgnoreCase);

    private static string? Presented(HttpRequest request)
    {
        var decoded = new byte[2048];
        return request.Headers.Authorization.ToString().Split(' ', 2) is not [var scheme, var value] ? null
            : scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) ? value
            : scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase)
            && Convert.TryFromBase64String(value, decoded, out var length)
            && Encoding.UTF8.GetString(decoded, 0, length).Split(':', 2) is [_, var password]
                ? password
            : null;
    }
}
