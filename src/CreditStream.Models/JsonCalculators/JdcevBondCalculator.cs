using System.Text.Json;
using System.Text.Json.Nodes;
using CreditStream.Models.Jdcev;

namespace CreditStream.Models.JsonCalculators;

/// <summary>A bullet bond's dirty price in the JDCEV model, on ever finer meshes.</summary>
internal static class JdcevBondCalculator
{
    /// <summary>Each mesh takes eight times as long as the one before it.</summary>
    private const int MeshCount = 4;

    /// <summary>Each refinement quarters the error, so the last change is this many times what remains.</summary>
    private const double LastChangePerError = 3;

    // The volatility and the base intensity are fractions a year, and must stay in range over the bond's whole life.
    private const double MaxVolatility = 3;
    private const double MaxBaseIntensity = 5;

    private static readonly string[] FieldNames =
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
    ];

    public static JsonObject Evaluate(JsonElement input, CancellationToken cancellation)
    {
        var fields = new JsonFields(input, FieldNames);
        var model = ReadModel(fields);
        var years = fields.Years(max: 50);
        var frequency = fields.WholeNumber("frequency", min: 1, max: 12);
        Require.CouponFrequency("frequency", frequency);
        RequireInRangeUntil(model, years);
        var couponPct = fields.Number("coupon_pct", min: 0, max: 100);
        var bond = BondClaim.Bullet(couponPct, frequency, years, fields.Recovery());

        List<double> prices = [];
        JsonArray meshes = [];
        for (var refinement = 0; refinement < MeshCount; refinement++)
        {
            var mesh = new Mesh(refinement);
            var price = Require.Finite("price", JdcevPde.Value(model, bond, mesh, cancellation));
            prices.Add(price);
            meshes.Add(Describe(mesh, price));
        }

        var lastChange = Math.Abs(prices[^1] - prices[^2]);
        return new JsonObject
        {
            ["price"] = prices[^1],
            ["mesh_error"] = lastChange / LastChangePerError,
            ["meshes"] = meshes,
        };
    }

    private static JdcevParameters ReadModel(JsonFields fields)
    {
        var rates = new Vasicek(
            Kappa: fields.Number("kappa", min: 1e-3, max: 10),
            Theta: fields.InterestRate("theta").Fraction,
            Delta: fields.Number("delta", min: 0, max: 0.1),
            R0: fields.InterestRate("r0").Fraction
        );
        return new JdcevParameters(
            A1: fields.Number("a1", min: -1e3, max: 1e3),
            A2: fields.Number("a2", min: 0, max: 1e6),
            B1: fields.Number("b1", min: -1, max: 1),
            B2: fields.Number("b2", min: 0, max: MaxBaseIntensity),
            C: fields.Number("c", min: 0, max: 10),
            Beta: fields.Number("beta", min: -2, max: 1),
            S0: fields.Number("s0", min: 1e-6, max: 1e6),
            Rho: fields.Number("rho", min: -1, max: 1),
            Rates: rates
        );
    }

    /// <summary>The volatility and the base intensity are linear in time, so only their ends need checking.</summary>
    private static void RequireInRangeUntil(JdcevParameters model, double years)
    {
        var lastBaseIntensity = (model.B1 * years) + model.B2;
        Require.Between("The first volatility, a2 * s0^beta,", model.Volatility(0), 0, MaxVolatility);
        Require.Between("The last volatility, (a1 * years + a2) * s0^beta,", model.Volatility(years), 0, MaxVolatility);
        Require.Between("The last base intensity, b1 * years + b2,", lastBaseIntensity, 0, MaxBaseIntensity);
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
