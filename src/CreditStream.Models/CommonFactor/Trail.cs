namespace CreditStream.Models;

/// <summary>An issuer's change over the buckets that end with <c>Last</c>, as the equal part that each of them gets. Floats halve the memory.</summary>
internal readonly record struct Move(int Last, int Buckets, float DefaultBp, float LiquidityBp)
{
    public int First => Last - Buckets + 1;
}

/// <summary>One issuer's recent moves on one <see cref="TimeGrid"/>.</summary>
internal sealed class Trail
{
    /// <summary>The bucket of the latest observation.</summary>
    public int? Bucket { get; set; }

    public (double DefaultBp, double LiquidityBp) Latest { get; set; }

    /// <summary>The levels from which the open move is measured.</summary>
    public (double DefaultBp, double LiquidityBp) Anchor { get; set; }

    /// <summary>The move into the latest bucket, which further observations revise. There is none after joining or after a long gap.</summary>
    public Move? Open { get; set; }

    public Queue<Move> Closed { get; } = new();

    public IEnumerable<Move> Moves => Open is { } open ? Closed.Append(open) : Closed;
}
