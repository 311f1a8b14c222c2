using System.Text.Json;
using System.Text.Json.Nodes;
using CreditStream.Formats.Rows;
using CreditStream.History.Reading;

namespace CreditStream.Dashboard.Api;

/// <summary>The OpenAPI description of the routes in <see cref="BoardApi"/> and <see cref="HistoryApi"/>.</summary>
internal static class OpenApi
{
    private const string TokenScheme = "token";

    /// <summary>Whether a route takes the <c>issuer</c> and <c>currency</c> parameters.</summary>
    private enum IssuerParameters
    {
        None,
        Optional,
        Required,

        /// <summary>Both are required, and so is <c>other</c>.</summary>
        Pair,
    }

    public static string Document { get; } = Build().ToJsonString(new JsonSerializerOptions { WriteIndented = true });

    private static JsonObject Build()
    {
        var info = new JsonObject
        {
            ["title"] = "CreditStream",
            ["version"] = "1",
            ["description"] = "Liquidity spreads and alerts. Read-only.",
        };

        // A server need not have a token, and the empty requirement is how OpenAPI says so.
        var withoutToken = new JsonObject();
        var withToken = new JsonObject { [TokenScheme] = new JsonArray() };
        var bearerScheme = new JsonObject { ["type"] = "http", ["scheme"] = "bearer" };

        var paths = new JsonObject();
        foreach (var route in Routes())
        {
            paths[BoardApi.Root + route.Path] = new JsonObject { ["get"] = DescribeOperation(route) };
        }

        return new JsonObject
        {
            ["openapi"] = "3.1.0",
            ["info"] = info,
            ["security"] = new JsonArray(withoutToken, withToken),
            ["paths"] = paths,
            ["components"] = new JsonObject
            {
                ["schemas"] = OpenApiSchemas.DescribeRecords(),
                ["securitySchemes"] = new JsonObject { [TokenScheme] = bearerScheme },
            },
        };
    }

    private static Route[] Routes()
    {
        var issuers = new Route(
            "/issuers",
            "Every issuer's latest result, or what it lacks.",
            OpenApiSchemas.ListOf(ApiRows.Summary)
        );
        var issuer = new Route(
            "/issuer",
            "One issuer in full: its result, its bonds and their parts, its CDS curve and its parameters.",
            OpenApiSchemas.ReferenceTo(Layouts.IssuerStatus),
            IssuerParameters.Required
        );
        var history = new Route(
            "/history",
            "One issuer's results, oldest first. The resolution is auto, tick, minute or day.",
            OpenApiSchemas.ListOf(ApiRows.Point),
            IssuerParameters.Required
        )
        {
            Options = ["from", "to", "resolution"],
        };
        var bondHistory = new Route(
            "/bond-history",
            "Each day's close and basis of one issuer's bonds, from the history store.",
            OpenApiSchemas.ListOf(HistoryReader.BondCloseLayout),
            IssuerParameters.Required
        )
        {
            Options = ["from", "to"],
        };
        var groups = new Route(
            "/groups",
            "Each group's latest liquidity index and its moves, from the history store.",
            OpenApiSchemas.ListOf(ApiRows.Group)
        );
        var index = new Route(
            "/index-history",
            "One group's liquidity index by day, from the history store. The default group is the market.",
            OpenApiSchemas.ListOf(ApiRows.IndexDay)
        )
        {
            Options = ["group", "from", "to"],
        };
        var alerts = new Route(
            "/alerts",
            "Each alert's latest record, newest first.",
            OpenApiSchemas.ListOf(Layouts.Alert),
            IssuerParameters.Optional
        );
        var modelViews = new Route(
            "/model-views",
            "The latest second opinions on one issuer and its alerts; "
                + "or with no issuer, on the market and every alert.",
            OpenApiSchemas.ListOf(Layouts.ModelView),
            IssuerParameters.Optional
        );
        var hazards = new Route(
            "/hazard-curve",
            "One issuer's latest hazard curve, shortest first.",
            OpenApiSchemas.ListOf(Layouts.HazardNode),
            IssuerParameters.Required
        );
        var basis = new Route(
            "/bond-basis",
            "The latest basis of one issuer's bonds.",
            OpenApiSchemas.ListOf(Layouts.BondBasis),
            IssuerParameters.Required
        );
        var jointDefault = new Route(
            "/joint-default",
            "The probability that this issuer and another both default within five years.",
            OpenApiSchemas.ReferenceTo(ApiRows.Pair),
            IssuerParameters.Pair
        );
        var feed = new Route("/feed", "The health of the feed.", OpenApiSchemas.ReferenceTo(ApiRows.Feed));
        var events = new Route(
            "/events",
            "An 'update' event each second, whose JSON has feed, the issuers that changed "
                + "(all of them when reset is true), and alerts and the market's model_views if any changed.",
            OpenApiSchemas.Text(),
            MediaType: "text/event-stream"
        );

        return
        [
            issuers,
            AsCsv(issuers),
            issuer,
            history,
            AsCsv(history),
            bondHistory,
            AsCsv(bondHistory),
            groups,
            AsCsv(groups),
            index,
            AsCsv(index),
            alerts,
            AsCsv(alerts),
            modelViews,
            AsCsv(modelViews),
            hazards,
            AsCsv(hazards),
            basis,
            AsCsv(basis),
            jointDefault,
            feed,
            events,
        ];
    }

    private static Route AsCsv(Route route) =>
        new(route.Path + ".csv", "The same as CSV.", OpenApiSchemas.Text(), route.Parameters, "text/csv")
        {
            Options = route.Options,
        };

    private static JsonObject DescribeOperation(Route route)
    {
        var content = new JsonObject { [route.MediaType] = new JsonObject { ["schema"] = route.Schema } };
        var found = new JsonObject { ["description"] = "Found.", ["content"] = content };
        var options = route.Options.Select(name => DescribeParameter(name, isRequired: false));
        var problem = new JsonObject { ["description"] = "A problem, as application/problem+json." };
        return new JsonObject
        {
            ["summary"] = route.Summary,
            ["parameters"] = new JsonArray([.. DescribeIssuerParameters(route.Parameters), .. options]),
            ["responses"] = new JsonObject { ["200"] = found, ["default"] = problem },
        };
    }

    private static IEnumerable<JsonObject> DescribeIssuerParameters(IssuerParameters parameters)
    {
        if (parameters == IssuerParameters.None)
        {
            return [];
        }

        var isRequired = parameters != IssuerParameters.Optional;
        string[] names = parameters == IssuerParameters.Pair ? ["issuer", "currency", "other"] : ["issuer", "currency"];
        return names.Select(name => DescribeParameter(name, isRequired));
    }

    private static JsonObject DescribeParameter(string name, bool isRequired) =>
        new()
        {
            ["name"] = name,
            ["in"] = "query",
            ["required"] = isRequired,
            ["schema"] = OpenApiSchemas.Text(),
        };

    private sealed record Route(
        string Path,
        string Summary,
        JsonObject Schema,
        IssuerParameters Parameters = IssuerParameters.None,
        string MediaType = "application/json"
    )
    {
        /// <summary>The names of its further parameters, which are all optional.</summary>
        public string[] Options { get; init; } = [];
    }
}
