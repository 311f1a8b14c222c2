using CreditStream.Files.Cells;
using CreditStream.Formats.Encodings;
using CreditStream.Formats.Rows;

namespace CreditStream.Files.Columns;

/// <summary>Reads one column's dates or times, and notes once each assumption that this takes.</summary>
/// <remarks>A result has no value if the text is not a date.</remarks>
/// <param name="columnLabel">Names the file and the column.</param>
/// <param name="lastTwoDigitYear">The latest year that two digits can stand for.</param>
/// <param name="options">The user's answers.</param>
/// <param name="notes">Where assumptions are noted.</param>
internal sealed class DateCellReader(string columnLabel, int lastTwoDigitYear, ReadOptions options, Notes notes)
{
    private const string SerialNote = "numbers were read as spreadsheet dates, counted from 1900.";
    private const string UtcNote = "times with no offset were read as UTC. If they are local, give --time-zone.";

    private readonly string _closeNote =
        $"dates with no time were read as the close, {options.CloseTime:HH:mm} UTC (the files.close_time setting).";

    private bool _hasNotedSerial;
    private bool _hasNotedClose;
    private bool _hasNotedUtc;

    public Cell ParseDate(ReadOnlySpan<char> text, DateOrder order) =>
        Parse(text, order) is { } parsed ? Cell.OfDate(parsed.Date) : default;

    public Cell ParseTime(ReadOnlySpan<char> text, DateOrder order)
    {
        // The standard spelling has a much faster parser.
        return IsoText.TryParseUtc(text, out var utc) ? Cell.OfTime(utc) : ParseTimeInAnySpelling(text, order);
    }

    private Cell ParseTimeInAnySpelling(ReadOnlySpan<char> text, DateOrder order)
    {
        if (Parse(text, order) is not { } parsed)
        {
            return default;
        }

        if (parsed.TimeOfDay is null)
        {
            NoteOnce(ref _hasNotedClose, _closeNote);
            return Cell.OfTime(parsed.Date.ToDateTime(options.CloseTime));
        }

        if (parsed.Offset is null && options.TimeZone is null)
        {
            NoteOnce(ref _hasNotedUtc, UtcNote);
        }

        return Cell.OfTime(parsed.ToUtc(options.TimeZone));
    }

    private ParsedDate? Parse(ReadOnlySpan<char> text, DateOrder order)
    {
        var parsed = DateText.Parse(text, order, lastTwoDigitYear);
        if (parsed is { IsSerial: true })
        {
            NoteOnce(ref _hasNotedSerial, SerialNote);
        }

        return parsed;
    }

    /// <summary>The notes drop a repeated line anyway, but the flag saves making the line for every cell.</summary>
    private void NoteOnce(ref bool hasBeenNoted, string note)
    {
        if (!hasBeenNoted)
        {
            hasBeenNoted = true;
            notes.Add($"{columnLabel}: {note}");
        }
    }
}
