using System.Runtime.CompilerServices;

namespace CreditStream.Formats.Encodings;

/// <summary>Reads times such as <c>2024-04-25T21:00:00Z</c>, with up to six decimals, by their fixed places.</summary>
internal static class UtcTimeParser
{
    // Where each part starts. One character of punctuation comes before the month and each later part.
    private const int CenturyAt = 0;
    private const int YearAt = 2;
    private const int MonthAt = 5;
    private const int DayAt = 8;
    private const int HourAt = 11;
    private const int MinuteAt = 14;
    private const int SecondAt = 17;
    private const int FractionAt = 20;

    private const int MaxDecimals = 6;
    private const int DaysInShortestMonth = 28;

    /// <summary>It is negative so that one test of several parts, merged bit by bit, finds it in any of them.</summary>
    private const int NotDigits = -1;

    public static bool TryParse(ReadOnlySpan<char> text, out DateTime time)
    {
        time = default;
        if (!HasShape(text))
        {
            return false;
        }

        var century = TwoDigits(text, CenturyAt);
        var yearOfCentury = TwoDigits(text, YearAt);
        var month = TwoDigits(text, MonthAt);
        var day = TwoDigits(text, DayAt);
        var hour = TwoDigits(text, HourAt);
        var minute = TwoDigits(text, MinuteAt);
        var second = TwoDigits(text, SecondAt);
        var microseconds = Microseconds(text);
        if ((century | yearOfCentury | month | day | hour | minute | second | microseconds) < 0)
        {
            return false;
        }

        var year = (100 * century) + yearOfCentury;
        var isTimeOfDay = hour <= 23 && minute <= 59 && second <= 59;
        if (!isTimeOfDay || !IsDate(year, month, day))
        {
            return false;
        }

        var ticks =
            (new DateOnly(year, month, day).DayNumber * TimeSpan.TicksPerDay)
            + (hour * TimeSpan.TicksPerHour)
            + (minute * TimeSpan.TicksPerMinute)
            + (second * TimeSpan.TicksPerSecond)
            + (microseconds * TimeSpan.TicksPerMicrosecond);
        time = new DateTime(ticks, DateTimeKind.Utc);
        return true;
    }

    /// <summary>Whether the length and the punctuation are right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasShape(ReadOnlySpan<char> text)
    {
        var decimals = DecimalsIn(text);
        var endsAtSeconds = text.Length == IsoText.LengthToSeconds + 1;
        var hasFraction = decimals is >= 1 and <= MaxDecimals && text[FractionAt - 1] == '.';
        return (endsAtSeconds || hasFraction)
            && text[MonthAt - 1] == '-'
            && text[DayAt - 1] == '-'
            && text[HourAt - 1] == 'T'
            && text[MinuteAt - 1] == ':'
            && text[SecondAt - 1] == ':'
            && text[^1] == 'Z';
    }

    /// <summary>The count of characters between the point and the Z. It is negative when there is no point.</summary>
    private static int DecimalsIn(ReadOnlySpan<char> text) => text.Length - FractionAt - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsDate(int year, int month, int day)
    {
        if (year < 1 || month is < 1 or > 12 || day < 1)
        {
            return false;
        }

        return day <= DaysInShortestMonth || day <= DateTime.DaysInMonth(year, month);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Microseconds(ReadOnlySpan<char> text)
    {
        var decimals = DecimalsIn(text);
        if (decimals < MaxDecimals)
        {
            return decimals > 0 ? PaddedDigits(text.Slice(FractionAt, decimals)) : 0;
        }

        // Ticks nearly always have all six decimals, which are read without a loop.
        var high = TwoDigits(text, FractionAt);
        var middle = TwoDigits(text, FractionAt + 2);
        var low = TwoDigits(text, FractionAt + 4);
        if ((high | middle | low) < 0)
        {
            return NotDigits;
        }

        return (10_000 * high) + (100 * middle) + low;
    }

    /// <summary>Reads fewer than six decimals as if zeros followed them.</summary>
    private static int PaddedDigits(ReadOnlySpan<char> decimals)
    {
        var value = 0;
        for (var i = 0; i < MaxDecimals; i++)
        {
            var digit = i < decimals.Length ? decimals[i] : '0';
            if (!char.IsAsciiDigit(digit))
            {
                return NotDigits;
            }

            value = (10 * value) + (digit - '0');
        }

        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int TwoDigits(ReadOnlySpan<char> text, int at)
    {
        var tens = text[at];
        var units = text[at + 1];
        if (!char.IsAsciiDigit(tens) || !char.IsAsciiDigit(units))
        {
            return NotDigits;
        }

        return (10 * (tens - '0')) + (units - '0');
    }
}
