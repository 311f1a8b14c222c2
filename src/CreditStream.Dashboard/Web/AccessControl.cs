using System.Net;
using System.Security.Cryptography;
using System.Text;

namespace CreditStream.Dashboard.Web;

/// <summary>Decides who may see what, and tells browsers to run nothing but the page's own scripts.</summary>
internal sealed class AccessControl(string? token)
{
    private const string ContentSecurityPolicy =
        "default-src 'self'; style-src 'self' 'unsafe-inline'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    /// <summary>Room for a user name and a token far longer than real ones. Longer credentials are refused.</summary>
    private const int MaxBasicCredentialBytes = 2048;

    /// <summary>Hashes have one length, so the time taken to compare two tells nothing about the token's.</summary>
    private readonly byte[]? _tokenHash = token is null ? null : Hash(token);

    /// <summary>
    /// Whether a request may see everything. A health probe is answered either way, but it is told why a worker is
    /// unhealthy only if it is admitted.
    /// </summary>
    public bool Admits(HttpContext http)
    {
        if (_tokenHash is null)
        {
            return !MayBeDnsRebinding(http);
        }

        var presented = PresentedToken(http.Request);
        if (presented is null)
        {
            return false;
        }

        return CryptographicOperations.FixedTimeEquals(Hash(presented), _tokenHash);
    }

    /// <summary>The middleware that every request passes through.</summary>
    public Task Guard(HttpContext http, RequestDelegate next)
    {
        var headers = http.Response.Headers;
        headers.ContentSecurityPolicy = ContentSecurityPolicy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-cache";

        if (Admits(http) || IsHealthProbe(http.Request))
        {
            return next(http);
        }

        return _tokenHash is null ? RefuseHost(http) : AskForToken(http);
    }

    private static Task RefuseHost(HttpContext http)
    {
        const string Detail =
            "On loopback with no token, only localhost or an IP address may be the host. "
            + "Set http.token to serve other names.";
        return Results.Problem(Detail, statusCode: StatusCodes.Status403Forbidden).ExecuteAsync(http);
    }

    private static Task AskForToken(HttpContext http)
    {
        // A Basic challenge makes a browser ask its user for the token.
        http.Response.Headers.WWWAuthenticate = "Basic realm=\"CreditStream\", charset=\"UTF-8\"";

        const string Detail = "Give the token as 'Authorization: Bearer TOKEN', or as the password of any user name.";
        return Results.Problem(Detail, statusCode: StatusCodes.Status401Unauthorized).ExecuteAsync(http);
    }

    private static bool IsHealthProbe(HttpRequest request) => request.Path.Value is "/healthz" or "/readyz";

    /// <summary>A web page can point a name of its own at 127.0.0.1 and then read what answers there.</summary>
    private static bool MayBeDnsRebinding(HttpContext http)
    {
        var localAddress = http.Connection.LocalIpAddress;
        if (localAddress is null || !IPAddress.IsLoopback(localAddress))
        {
            return false;
        }

        var host = http.Request.Host.Host;
        if (string.IsNullOrEmpty(host) || IPAddress.TryParse(host, out _))
        {
            return false;
        }

        var isLocalhost = host.Equals("localhost", StringComparison.OrdinalIgnoreCase);
        var isMachineName = host.Equals(Environment.MachineName, StringComparison.OrdinalIgnoreCase);
        return !isLocalhost && !isMachineName;
    }

    private static string? PresentedToken(HttpRequest request)
    {
        var authorization = request.Headers.Authorization.ToString();
        if (authorization.Split(' ', 2) is not [var scheme, var credentials])
        {
            return null;
        }

        if (scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase))
        {
            return credentials;
        }

        if (scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase))
        {
            return BasicPassword(credentials);
        }

        return null;
    }

    /// <summary>Basic credentials are a user name, a colon and a password, in base64 (RFC 7617).</summary>
    private static string? BasicPassword(string credentials)
    {
        var decoded = new byte[MaxBasicCredentialBytes];
        if (!Convert.TryFromBase64String(credentials, decoded, out var length))
        {
            return null;
        }

        var userAndPassword = Encoding.UTF8.GetString(decoded, 0, length);
        return userAndPassword.Split(':', 2) is [_, var password] ? password : null;
    }

    private static byte[] Hash(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));
}
