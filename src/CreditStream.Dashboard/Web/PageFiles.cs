using Microsoft.AspNetCore.Routing;
using Microsoft.Net.Http.Headers;

namespace CreditStream.Dashboard;

/// <summary>Serves the page from inside the assembly, so that it works offline.</summary>
internal static class PageFiles
{
    public static void Map(IEndpointRouteBuilder app)
    {
        var assembly = typeof(PageFiles).Assembly;
        var build = new EntityTagHeaderValue($"\"{assembly.ManifestModule.ModuleVersionId:N}\"");
        foreach (var name in assembly.GetManifestResourceNames())
        {
            var type = Path.GetExtension(name) switch
            {
                ".html" => "text/html",
                ".css" => "text/css",
                ".svg" => "image/svg+xml",
                _ => "text/javascript",
            };
            app.MapGet(name == "index.html" ? "/" : "/" + name, () =>
                Results.Stream(assembly.GetManifestResourceStream(name)!, type + "; charset=utf-8", entityTag: build)
            );
        }
    }
}
