using Microsoft.AspNetCore.Routing;
using Microsoft.Net.Http.Headers;

namespace CreditStream.Dashboard.Web;

/// <summary>Serves the page from inside the assembly, so that it works offline.</summary>
internal static class PageFiles
{
    public static void Map(IEndpointRouteBuilder app)
    {
        var assembly = typeof(PageFiles).Assembly;

        // The module's id changes whenever a file does, so a browser can keep its copies until the next build.
        var buildId = assembly.ManifestModule.ModuleVersionId;
        var entityTag = new EntityTagHeaderValue($"\"{buildId:N}\"");

        foreach (var fileName in assembly.GetManifestResourceNames())
        {
            var path = fileName == "index.html" ? "/" : "/" + fileName;
            var contentType = MediaTypeOf(fileName) + "; charset=utf-8";
            app.MapGet(path, () =>
            {
                var content = assembly.GetManifestResourceStream(fileName)!;
                return Results.Stream(content, contentType, entityTag: entityTag);
            });
        }
    }

    private static string MediaTypeOf(string fileName) =>
        Path.GetExtension(fileName) switch
        {
            ".html" => "text/html",
            ".css" => "text/css",
            ".svg" => "image/svg+xml",
            _ => "text/javascript",
        };
}
