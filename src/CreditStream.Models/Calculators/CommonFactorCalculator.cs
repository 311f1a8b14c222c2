using System.Text.Json;
using System.Text.Json.Nodes;

namespace CreditStream.Models;

internal static class CommonFactorCalculator
{
    private const int MostRows = 5_000_000,
        MostIssuers = 10_000;
    private const double GreatestBp = 1e6;

    public static JsonObject Evaluate(JsonElement input, CancellationToken cancellation)
    {
        var fields = new Fields(input, ["observations", "alerts"]);
        var observations = fields
            .Rows("observations", MostRows, ["key", "time", "default_bp", "liquidity_bp"])
            .Select(row =>
                (
                    Key: row.Text("key"),
                    Time: row.Time("time"),
                    Default: row.Number("default_bp", -GreatestBp, GreatestBp),
                    Liquidity: row.Number("liquidity_bp", -GreatestBp, GreatestBp)
                )
            )
            .OrderBy(row => row.Time)
            .ToList();
        var keys = observations.Select(row => row.Key).ToHashSet();
        Require.Between("The number of keys", keys.Count, 1, MostIssuers);

        var factor = new CommonFactor(MostIssuers);
        foreach (var (key, time, defaultBp, liquidityBp) in observations)
        {
            cancellation.ThrowIfCancellationRequested();
            factor.Observe(key, time, defaultBp, liquidityBp);
        }

        var alerts = fields.Has("alerts")
            ? fields.Rows("alerts", MostIssuers, ["key", "began", "now", "excess_bp"])
            : [];
        return new JsonObject
        {
            ["liquidity_index_bp"] = factor.LiquidityIndexBp,
            ["loadings"] = new JsonArray([.. factor.AllLoadings().Select(Describe)]),
            ["alerts"] = new JsonArray([.. alerts.Select(alert => Judge(factor, keys, alert))]),
        };
    }

    private static JsonObject Describe(FactorLoadings loadings) =>
        new()
        {
            ["key"] = loadings.Key,
            ["default"] = loadings.Default,
            ["liquidity"] = loadings.Liquidity,
            ["samples"] = loadings.Samples,
            ["interval_minutes"] = loadings.Interval.TotalMinutes,
        };

    private static JsonObject Judge(CommonFactor factor, HashSet<string> keys, Fields alert)
    {
        var (key, began, now) = (alert.Text("key"), alert.Time("began"), alert.Time("now"));
        if (!keys.Contains(key))
        {
            throw new ModelException($"alerts.key is {key}; expected a key of the observations.");
        }

        if (began > now)
        {
            throw new ModelException($"alerts.began is {began:O}; expected a time no later than now, {now:O}.");
        }

        var (scope, moveBp, peers) = factor.Attribute(key, began, now, alert.Number("excess_bp", 0.01, GreatestBp));
        return new JsonObject
        {
            ["key"] = key,
            ["scope"] = JsonNamingPolicy.SnakeCaseLower.ConvertName(scope.ToString()),
            ["market_move_bp"] = moveBp,
            ["peers"] = peers,
        };
    }
}
