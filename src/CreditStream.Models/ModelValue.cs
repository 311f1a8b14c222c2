namespace CreditStream.Models;

/// <summary>One result of a model.</summary>
/// <param name="Name">A snake_case name that ends in the unit.</param>
/// <param name="Value">A finite number.</param>
/// <param name="Subject">A horizon such as "5Y", or a bond's id.</param>
/// <param name="StandardError">Only a simulated result has one.</param>
internal sealed record ModelValue(string Name, double Value, string? Subject = null, double? StandardError = null)
{
    private const int MonthsPerYear = 12;

    public double Value { get; } = Require.Finite(Name, Value);

    /// <summary>Every figure of a doubtful fit has these, so that none can be read without them.</summary>
    public FitDoubts Doubts { get; init; }

    /// <summary>The subject for a horizon, such as "6M" or "5Y".</summary>
    public static string Horizon(double years) => years < 1 ? $"{years * MonthsPerYear:0.#}M" : $"{years:0.##}Y";
}
