using System.Buffers.Text;
using System.Globalization;

namespace CreditStream.Formats.Encodings;

/// <summary>Times and dates as ISO 8601 text. No locale or time zone has any effect.</summary>
internal static class IsoText
{
    /// <summary>Enough room for any time, date or number.</summary>
    public const int MaxLength = DecimalText.MaxLength;

    // How much of 2024-04-25T21:00:00.1234567 is needed to reach each precision. A tick is the finest that .NET has.
    public const int LengthToSeconds = 19;
    public const int LengthToMilliseconds = 23;
    public const int LengthToMicroseconds = 26;
    public const int LengthToTicks = 27;

    private const string DateFormat = "O";

    private static readonly string[] TimeFormats =
    [
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK",
        "yyyy-MM-dd HH:mm:ss.FFFFFFFK",
        "yyyy-MM-dd'T'HH:mmK",
        "yyyy-MM-dd HH:mmK",
    ];

    public static bool TryParseDate(ReadOnlySpan<char> text, out DateOnly date) =>
        DateOnly.TryParseExact(text, DateFormat, CultureInfo.InvariantCulture, DateTimeStyles.None, out date);

    /// <summary>A time with no offset is UTC. Digits past the microsecond may be dropped.</summary>
    public static bool TryParseTime(ReadOnlySpan<char> text, out DateTime time)
    {
        if (TryParseUtc(text, out time))
        {
            return true;
        }

        var isParsed = DateTimeOffset.TryParseExact(
            WithoutNanoseconds(text),
            TimeFormats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var timeWithOffset
        );
        time = timeWithOffset.UtcDateTime;
        return isParsed;
    }

    /// <summary>Reads only the form that this product writes, without the general parser's cost.</summary>
    public static bool TryParseUtc(ReadOnlySpan<char> text, out DateTime time) =>
        UtcTimeParser.TryParse(text, out time);

    public static string Of(DateOnly date) => date.ToString(DateFormat, CultureInfo.InvariantCulture);

    /// <summary>To the microsecond, with no trailing zeros.</summary>
    public static string Of(DateTime time) =>
        time.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFF'Z'", CultureInfo.InvariantCulture);

    public static string Of(double number) => number.ToString(CultureInfo.InvariantCulture);

    /// <returns>The count of bytes written.</returns>
    public static int FormatDate(DateOnly date, Span<byte> destination)
    {
        date.TryFormat(destination, out var length, DateFormat, provider: null);
        return length;
    }

    /// <summary>Writes whole seconds with no fraction, and otherwise three or six digits.</summary>
    /// <returns>The count of bytes written.</returns>
    public static int FormatTime(DateTime time, Span<byte> destination)
    {
        // The round-trip form is the fastest to write. It has seven decimals, and is cut where the Z goes.
        Utf8Formatter.TryFormat(time, destination, out _, 'O');
        var length = LengthNeededFor(time);
        destination[length] = (byte)'Z';
        return length + 1;
    }

    private static int LengthNeededFor(DateTime time)
    {
        if (time.Ticks % TimeSpan.TicksPerSecond == 0)
        {
            return LengthToSeconds;
        }

        return time.Ticks % TimeSpan.TicksPerMillisecond == 0 ? LengthToMilliseconds : LengthToMicroseconds;
    }

    /// <summary>Nanosecond stamps have more digits than any .NET format takes.</summary>
    private static ReadOnlySpan<char> WithoutNanoseconds(ReadOnlySpan<char> text)
    {
        if (text.Length <= LengthToTicks || text[LengthToSeconds] != '.')
        {
            return text;
        }

        var firstEightDecimals = text[(LengthToSeconds + 1)..(LengthToTicks + 1)];
        if (firstEightDecimals.ContainsAnyExceptInRange('0', '9'))
        {
            return text;
        }

        var offset = text[LengthToMicroseconds..].TrimStart("0123456789");
        return string.Concat(text[..LengthToMicroseconds], offset);
    }
}
