namespace CreditStream.Models;

/// <summary>One finite result. The name is snake_case and ends in its unit; the subject is a horizon such as "5Y", or a bond's id.</summary>
internal sealed record ModelValue(string Name, double Value, string? Subject = null, double? StandardError = null)
{
    public double Value { get; } = Require.Finite(Name, Value);

    public static string Horizon(double years) => years < 1 ? $"{years * 12:0.#}M" : $"{years:0.##}Y";
}
