namespace CreditStream.Simulation;

/// <summary>Something that happens to one issuer.</summary>
/// <param name="Kind">What happens.</param>
/// <param name="Issuer">The issuer's index in <see cref="SimulatedMarket.Issuers"/>.</param>
/// <param name="Start">A UTC time.</param>
/// <param name="Duration">How long it lasts. Some kinds happen at once, and ignore this.</param>
/// <param name="SizeBp">The size, in basis points of spread.</param>
internal sealed record Shock(ShockKind Kind, int Issuer, DateTime Start, TimeSpan Duration, double SizeBp)
{
    /// <summary>A squeeze fades over the last fifth of its duration.</summary>
    private const double FadeSpeed = 5;

    /// <summary>A squeeze builds over its duration divided by this. A slow one has a speed near 1.</summary>
    public double BuildSpeed { get; init; } = 10;

    public DateTime End => Start + Duration;

    public bool Covers(DateTime time) => time >= Start && time < End;

    /// <summary>What a squeeze of this size and duration adds to the bonds' discount rate at a time.</summary>
    public Rate SqueezeAt(DateTime time)
    {
        if (!Covers(time))
        {
            return Rate.FromFraction(0);
        }

        var shareElapsed = (time - Start) / Duration;
        var shareRemaining = (End - time) / Duration;
        var strength = Math.Min(1, Math.Min(BuildSpeed * shareElapsed, FadeSpeed * shareRemaining));
        var fullSize = new BasisPoints(SizeBp).ToRate();
        return Rate.FromFraction(fullSize.Fraction * strength);
    }
}
