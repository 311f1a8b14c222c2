using System.Globalization;

namespace CreditStream.Testing;

/// <summary>Requests to servers that the tests have started on loopback.</summary>
internal static class Http
{
    public static readonly HttpClient Client = new(
        new SocketsHttpHandler
        {
            UseProxy = false,
            AllowAutoRedirect = false,
            UseCookies = false,
        }
    );

    public static (int Status, string Body) Get(string url)
    {
        try
        {
            using var response = Client.GetAsync(url).GetAwaiter().GetResult();
            return ((int)response.StatusCode, response.Content.ReadAsStringAsync().GetAwaiter().GetResult());
        }
        catch (HttpRequestException e)
        {
            return (0, e.Message);
        }
    }

    /// <summary>The sum of the Prometheus series whose lines contain all of the parts.</summary>
    public static double Metric(string server, params string[] parts) =>
        Get(server + "/metrics")
            .Body.Split('\n')
            .Where(line => !line.StartsWith('#') && parts.All(line.Contains))
            .Sum(line => double.Parse(line[line.LastIndexOf(' ')..], CultureInfo.InvariantCulture));
}
