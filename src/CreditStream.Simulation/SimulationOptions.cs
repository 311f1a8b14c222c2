namespace CreditStream.Simulation;

/// <summary>What to simulate. The same options give the same market.</summary>
internal sealed record SimulationOptions
{
    public int Issuers { get; init; } = 20;

    public int Seed { get; init; } = 1;

    /// <summary>The UTC time of the opening quotes. By default it is a Monday morning.</summary>
    public DateTime Start { get; init; } = new(2025, 1, 6, 8, 0, 0, DateTimeKind.Utc);

    /// <summary>The mean time between two quotes of one issuer, over all its instruments.</summary>
    public TimeSpan QuoteInterval { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>The least time between two publications of the curves, among ticks.</summary>
    public TimeSpan CurveInterval { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>Whether squeezes happen by themselves, besides those that are planted.</summary>
    public bool RandomSqueezes { get; init; } = true;

    /// <summary>
    /// Scales the noise in quotes and each bond's lasting distance from its issuer's curve. Zero gives model prices.
    /// </summary>
    public double Noise { get; init; } = 1;
}
