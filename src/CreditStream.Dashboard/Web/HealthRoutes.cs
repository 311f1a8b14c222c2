namespace CreditStream.Dashboard.Web;

/// <summary>The routes that say whether the process is alive and ready, and how its readers are.</summary>
internal sealed class HealthRoutes(WebContent content, AccessControl access)
{
    public void Map(WebApplication app)
    {
        app.MapGet("/healthz", (HttpContext http) => Verdict(http, "alive", content.WhyDead()));
        app.MapGet("/readyz", (HttpContext http) => Verdict(http, "ready", content.WhyNotReady()));
        app.MapGet("/readers", DescribeReaders);
    }

    /// <summary>A probe needs no token, but only a caller with one is told the cause.</summary>
    private IResult Verdict(HttpContext http, string state, string? problem)
    {
        if (problem is null)
        {
            return Results.Text($"{state}\n");
        }

        var text = access.Admits(http) ? content.Hide(problem) : $"not {state}";
        return Results.Text($"{text}\n", statusCode: StatusCodes.Status503ServiceUnavailable);
    }

    private IResult DescribeReaders()
    {
        var readers = content.Readers();
        var lines = readers.Select(reader =>
            $"{reader.Name}: {reader.Trouble ?? "working"}; {reader.Skipped} skipped\n"
        );
        var areWorking = readers.All(reader => reader.Trouble is null);
        var status = areWorking ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable;
        return Results.Text(content.Hide(string.Concat(lines)), statusCode: status);
    }
}
