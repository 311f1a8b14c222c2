using System.Text.Json;
using System.Text.Json.Nodes;
using CreditStream.Pricing;

namespace CreditStream.Models;

internal static class JdcevBondCalculator
{
    private const int MeshCount = 4;

    public static JsonObject Evaluate(JsonElement input, CancellationToken cancellation)
    {
        var fields = new Fields(
            input,
            [
                "a1",
                "a2",
                "b1",
                "b2",
                "c",
                "beta",
                "kappa",
                "delta",
                "theta",
                "rho",
                "s0",
                "r0",
                "coupon_pct",
                "frequency",
                "years",
                "recovery",
            ]
        );
        var rates = new Vasicek(
            fields.Number("kappa", 1e-3, 10),
            fields.Number("theta", -0.2, 1),
            fields.Number("delta", 0, 0.1),
            fields.Number("r0", -0.2, 1)
        );
        var model = new JdcevParameters(
            fields.Number("a1", -1e3, 1e3),
            fields.Number("a2", 0, 1e6),
            fields.Number("b1", -1, 1),
            fields.Number("b2", 0, 5),
            fields.Number("c", 0, 10),
            fields.Number("beta", -2, 1),
            fields.Number("s0", 1e-6, 1e6),
            fields.Number("rho", -1, 1),
            rates
        );
        var (years, frequency) = (fields.Number("years", 0.01, 50), fields.Whole("frequency", 1, 12));
        if (!BondTerms.IsFrequency(frequency))
        {
            throw new ModelException($"frequency is {frequency}; expected 1, 2, 3, 4, 6 or 12.");
        }

        Require.Between("The first volatility, a2 * s0^beta,", model.Volatility(0), 0, 3);
        Require.Between("The last volatility, (a1 * years + a2) * s0^beta,", model.Volatility(years), 0, 3);
        Require.Between("The last base intensity, b1 * years + b2,", (model.B1 * years) + model.B2, 0, 5);
        var bond = Claim.Bullet(fields.Number("coupon_pct", 0, 100), frequency, years, fields.Number("recovery", 0, 1));
        var meshes = Enumerable.Range(0, MeshCount).Select(refinement => new Mesh(refinement)).ToList();
        var prices = meshes.ConvertAll(mesh =>
            Require.Finite("price", JdcevPde.Value(model, bond, mesh, cancellation))
        );
        return new JsonObject
        {
            ["price"] = prices[^1],

            // At second order, a third of the last change remains.
            ["mesh_error"] = Math.Abs(prices[^1] - prices[^2]) / 3,
            ["meshes"] = new JsonArray([.. meshes.Zip(prices, Describe)]),
        };
    }

    private static JsonObject Describe(Mesh mesh, double price) =>
        new()
        {
            ["share_intervals"] = mesh.ShareIntervals,
            ["rate_intervals"] = mesh.RateIntervals,
            ["steps_per_year"] = mesh.StepsPerYear,
            ["price"] = price,
        };
}
