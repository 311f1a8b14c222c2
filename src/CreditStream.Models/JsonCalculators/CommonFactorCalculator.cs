using System.Text.Json;
using System.Text.Json.Nodes;
using CreditStream.Models.CommonFactor;

namespace CreditStream.Models.JsonCalculators;

/// <summary>The market index, the loadings and a verdict on each alert, from a list of observations.</summary>
internal static class CommonFactorCalculator
{
    /// <summary>The observations are all held in memory, to be sorted by time.</summary>
    private const int MaxObservations = 5_000_000;

    private const int MaxIssuers = CommonFactorEstimator.DefaultCapacity;
    private const int MaxAlerts = MaxIssuers;
    private const double MaxBp = 1e6;

    /// <summary>The market's move is divided by an alert's excess, which therefore cannot be zero.</summary>
    private const double MinExcessBp = 0.01;

    private static readonly string[] FieldNames = ["observations", "alerts"];
    private static readonly string[] ObservationFieldNames = ["key", "time", "default_bp", "liquidity_bp"];
    private static readonly string[] AlertFieldNames = ["key", "began", "now", "excess_bp"];

    public static JsonObject Evaluate(JsonElement input, CancellationToken cancellation)
    {
        var fields = new JsonFields(input, FieldNames);
        var rows = fields.Rows("observations", MaxObservations, ObservationFieldNames);
        var observations = rows.Select(ReadObservation).OrderBy(observation => observation.Time).ToList();
        var keys = observations.Select(observation => observation.Key).ToHashSet();
        Require.Between("The number of keys", keys.Count, 1, MaxIssuers);

        var estimator = new CommonFactorEstimator(MaxIssuers);
        foreach (var observation in observations)
        {
            cancellation.ThrowIfCancellationRequested();
            estimator.Observe(observation.Key, observation.Time, observation.DefaultBp, observation.LiquidityBp);
        }

        var alerts = fields.Has("alerts") ? fields.Rows("alerts", MaxAlerts, AlertFieldNames) : [];
        var verdicts = alerts.Select(alert => Judge(alert, estimator, keys));
        return new JsonObject
        {
            ["liquidity_index_bp"] = estimator.LiquidityIndexBp,
            ["loadings"] = new JsonArray([.. estimator.AllLoadings().Select(Describe)]),
            ["alerts"] = new JsonArray([.. verdicts]),
        };
    }

    private static Observation ReadObservation(JsonFields row) =>
        new(
            Key: row.Text("key"),
            Time: row.Time("time"),
            DefaultBp: row.Number("default_bp", -MaxBp, MaxBp),
            LiquidityBp: row.Number("liquidity_bp", -MaxBp, MaxBp)
        );

    private static JsonObject Describe(FactorLoadings loadings) =>
        new()
        {
            ["key"] = loadings.Key,
            ["default"] = loadings.Default,
            ["liquidity"] = loadings.Liquidity,
            ["samples"] = loadings.Samples,
            ["interval_minutes"] = loadings.Interval.TotalMinutes,
        };

    private static JsonObject Judge(JsonFields alert, CommonFactorEstimator estimator, HashSet<string> keys)
    {
        var key = alert.Text("key");
        var began = alert.Time("began");
        var now = alert.Time("now");
        if (!keys.Contains(key))
        {
            throw new ModelException($"alerts.key is {key}; expected a key of the observations.");
        }

        if (began > now)
        {
            throw new ModelException($"alerts.began is {began:O}; expected a time no later than now, {now:O}.");
        }

        var excessBp = alert.Number("excess_bp", MinExcessBp, MaxBp);
        var verdict = estimator.Attribute(key, began, now, excessBp);
        return new JsonObject
        {
            ["key"] = key,
            ["scope"] = JsonNamingPolicy.SnakeCaseLower.ConvertName(verdict.Scope.ToString()),
            ["market_move_bp"] = verdict.MarketMoveBp,
            ["peers"] = verdict.Peers,
        };
    }

    private readonly record struct Observation(string Key, DateTime Time, double DefaultBp, double LiquidityBp);
}
