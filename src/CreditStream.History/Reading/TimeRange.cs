namespace CreditStream.History.Reading;

/// <summary>A stretch of UTC time that includes both of its ends.</summary>
internal readonly record struct TimeRange(DateTime From, DateTime To)
{
    /// <summary>Wider than the times that any event may have.</summary>
    public static readonly TimeRange All = new(
        new DateTime(1900, 1, 1, 0, 0, 0, DateTimeKind.Utc),
        new DateTime(2300, 1, 1, 0, 0, 0, DateTimeKind.Utc)
    );

    public DateOnly FromDate => DateOnly.FromDateTime(From);

    public DateOnly ToDate => DateOnly.FromDateTime(To);

    public bool Contains(DateTime time) => time >= From && time <= To;
}
