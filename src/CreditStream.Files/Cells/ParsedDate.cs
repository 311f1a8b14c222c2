namespace CreditStream.Files.Cells;

/// <summary>A date as a cell gives it.</summary>
/// <param name="Date">The calendar day.</param>
/// <param name="TimeOfDay">Null if none was written.</param>
/// <param name="Offset">The time's offset from UTC. Null if none was written.</param>
/// <param name="IsSerial">Whether the cell was a spreadsheet's count of days.</param>
internal readonly record struct ParsedDate(
    DateOnly Date,
    TimeSpan? TimeOfDay = null,
    TimeSpan? Offset = null,
    bool IsSerial = false
)
{
    /// <summary>The time in UTC. A date alone is taken as midnight.</summary>
    /// <param name="zone">Used if no offset was written. Null stands for UTC.</param>
    public DateTime ToUtc(TimeZoneInfo? zone)
    {
        var local = Date.ToDateTime(TimeOnly.FromTimeSpan(TimeOfDay ?? TimeSpan.Zero));
        var offset = Offset ?? zone?.GetUtcOffset(local) ?? TimeSpan.Zero;
        return DateTime.SpecifyKind(local - offset, DateTimeKind.Utc);
    }
}
