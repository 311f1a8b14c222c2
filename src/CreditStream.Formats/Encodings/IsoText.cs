using System.Buffers.Binary;
using System.Buffers.Text;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace CreditStream.Formats;

/// <summary>Values as plain text: ISO 8601 times and dates, and numbers with a decimal point. No locale or time zone has any effect.</summary>
internal static class IsoText
{
    /// <summary>The longest text that <see cref="FormatNumber"/> or <see cref="FormatTime"/> writes.</summary>
    public const int MaxLength = 32;

    private const ulong AsciiZeros = 0x3030_3030_3030_3030;

    private static readonly string[] TimeFormats =
    [
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK",
        "yyyy-MM-dd HH:mm:ss.FFFFFFFK",
        "yyyy-MM-dd'T'HH:mmK",
        "yyyy-MM-dd HH:mmK",
    ];

    public static bool TryParse(FieldType type, ReadOnlySpan<char> text, out Cell cell)
    {
        cell = type switch
        {
            FieldType.Text => Cell.OfObject(text.ToString()),
            FieldType.Number
                when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) =>
                Cell.OfNumber(number),
            FieldType.Int
            or FieldType.Long
                when long.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var whole)
                    && Cell.Fits(type, whole) => Cell.OfInteger(whole),
            FieldType.Flag when bool.TryParse(text, out var flag) => Cell.OfInteger(flag ? 1 : 0),
            FieldType.Time when TryParseTime(text, out var time) => Cell.OfTime(time),
            FieldType.Date
                when DateOnly.TryParseExact(
                    text,
                    "O",
                    CultureInfo.InvariantCulture,
                    DateTimeStyles.None,
                    out var date
                ) => Cell.OfDate(date),
            _ => default,
        };
        return cell.HasValue;
    }

    /// <summary>A time with no offset is UTC. Digits past the microsecond are dropped.</summary>
    public static bool TryParseTime(ReadOnlySpan<char> text, out DateTime time)
    {
        if (TryParseUtc(text, out time))
        {
            return true;
        }

        // Nanosecond stamps have more digits than any .NET format takes.
        if (text.Length > 27 && text[19] == '.' && !text[20..28].ContainsAnyExceptInRange('0', '9'))
        {
            text = string.Concat(text[..26], text[26..].TrimStart("0123456789"));
        }

        var parsed = DateTimeOffset.TryParseExact(
            text,
            TimeFormats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var stamp
        );
        time = stamp.UtcDateTime;
        return parsed;
    }

    public static string Of(DateOnly date) => date.ToString("O", CultureInfo.InvariantCulture);

    /// <summary>To the microsecond, with no trailing zeros.</summary>
    public static string Of(DateTime time) =>
        time.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFF'Z'", CultureInfo.InvariantCulture);

    public static string Of(double number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>Writes whole seconds with no fraction, and otherwise three or six digits.</summary>
    public static int FormatTime(DateTime time, Span<byte> destination)
    {
        Utf8Formatter.TryFormat(time, destination, out _, 'O');
        var length =
            time.Ticks % TimeSpan.TicksPerSecond == 0 ? 19
            : time.Ticks % TimeSpan.TicksPerMillisecond == 0 ? 23
            : 26;
        destination[length] = (byte)'Z';
        return length + 1;
    }

    /// <summary>Rounds to eight decimals and drops trailing zeros, several times faster than the shortest exact form.</summary>
    public static int FormatNumber(double value, Span<byte> destination)
    {
        if (!(Math.Abs(value) < 1e7))
        {
            return FormatExact(value, destination);
        }

        var scaled = (ulong)double.ConvertToIntegerNative<long>((Math.Abs(value) * 1e8) + 0.5);
        var (whole, fraction) = Math.DivRem(scaled, 100_000_000);
        destination[0] = (byte)'-';
        var length = (value < 0) & (scaled != 0) ? 1 : 0;

        // Nothing here branches on the digits, whose count a processor cannot guess.
        var digits = EightDigits((uint)whole);
        var leadingZeros = BitOperations.TrailingZeroCount(digits | (1UL << 56)) >>> 3;
        BinaryPrimitives.WriteUInt64LittleEndian(destination[length..], (digits >> (8 * leadingZeros)) | AsciiZeros);
        length += 8 - leadingZeros;
        (digits, destination[length]) = (EightDigits((uint)fraction), (byte)'.');
        BinaryPrimitives.WriteUInt64LittleEndian(destination[(length + 1)..], digits | AsciiZeros);
        return length + (fraction == 0 ? 0 : 1) + 8 - (BitOperations.LeadingZeroCount(digits) >>> 3);
    }

    public static int FormatExact(double value, Span<byte> destination)
    {
        Utf8Formatter.TryFormat(value, destination, out var length);
        return length;
    }

    /// <summary>The form that this product writes, read without the general parser's cost.</summary>
    public static bool TryParseUtc(ReadOnlySpan<char> text, out DateTime time)
    {
        time = default;
        if (
            text.Length is < 20 or 21 or > 27
            || text[^1] != 'Z'
            || text[4] != '-'
            || text[7] != '-'
            || text[10] != 'T'
            || text[13] != ':'
            || text[16] != ':'
            || (text.Length > 20 && text[19] != '.')
        )
        {
            return false;
        }

        int century = Pair(text, 0),
            year = Pair(text, 2),
            month = Pair(text, 5),
            day = Pair(text, 8),
            hour = Pair(text, 11),
            minute = Pair(text, 14),
            second = Pair(text, 17);
        var micros =
            text.Length == 27
            && (Pair(text, 20), Pair(text, 22), Pair(text, 24)) is (>= 0, >= 0, >= 0) and var (high, middle, low)
                ? (10_000 * high) + (100 * middle) + low
                : Micros(text.Length > 20 ? text[20..^1] : []);
        if (
            (century | year | hour | minute | second | micros) < 0
            || (year += 100 * century) < 1
            || month is < 1 or > 12
            || day < 1
            || (day > 28 && day > DateTime.DaysInMonth(year, month))
            || hour > 23
            || minute > 59
            || second > 59
        )
        {
            return false;
        }

        var seconds = (new DateOnly(year, month, day).DayNumber * 86_400L) + (hour * 3600) + (minute * 60) + second;
        time = new DateTime(
            (seconds * TimeSpan.TicksPerSecond) + (micros * TimeSpan.TicksPerMicrosecond),
            DateTimeKind.Utc
        );
        return true;
    }

    /// <summary>One digit in each byte, the first in the lowest. Each step divides every part at once, by multiplying and shifting.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong EightDigits(uint value)
    {
        var upper = value / 10_000;
        var fours = upper | ((ulong)(value - (10_000 * upper)) << 32);
        var hundreds = ((fours * 10_486) >> 20) & 0x7F_0000_007F;
        var twos = hundreds | ((fours - (100 * hundreds)) << 16);
        var tens = ((twos * 103) >> 10) & 0x000F_000F_000F_000F;
        return tens | ((twos - (10 * tens)) << 8);
    }

    /// <summary>Two digits, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Pair(ReadOnlySpan<char> text, int at) =>
        char.IsAsciiDigit(text[at]) && char.IsAsciiDigit(text[at + 1])
            ? (10 * (text[at] - '0')) + (text[at + 1] - '0')
            : -1;

    /// <summary>Up to six digits after a second's point, or -1.</summary>
    private static int Micros(ReadOnlySpan<char> digits)
    {
        var value = 0;
        for (var i = 0; i < 6 && value >= 0; i++)
        {
            value =
                i >= digits.Length ? 10 * value
                : char.IsAsciiDigit(digits[i]) ? (10 * value) + (digits[i] - '0')
                : -1;
        }

        return value;
    }
}
