using System.Buffers.Binary;
using System.Buffers.Text;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace CreditStream.Formats.Encodings;

/// <summary>Writes numbers in UTF-8 with a decimal point, whatever the locale.</summary>
/// <remarks>Each method returns the count of bytes that it wrote.</remarks>
internal static class DecimalText
{
    /// <summary>Enough room for any number.</summary>
    public const int MaxLength = 32;

    /// <summary>One digit takes one byte, so a <see cref="ulong"/> holds this many.</summary>
    private const int GroupLength = 8;

    /// <summary>Ten to the power of the eight decimals that are kept.</summary>
    private const ulong DecimalScale = 100_000_000;

    /// <summary>Below this, a number with eight decimals has at most the fifteen digits that a double holds.</summary>
    private const double RoundingLimit = 1e7;

    /// <summary>The character 0 in every byte. Merging it into a group turns the digits into characters.</summary>
    private const ulong AsciiZeros = 0x3030_3030_3030_3030;

    /// <summary>A bit in the last digit of a group.</summary>
    private const ulong LastDigitBit = 1UL << 56;

    private const int BitsPerDigit = 8;

    /// <summary>Writes the shortest text that reads back as the same number.</summary>
    public static int FormatExact(double value, Span<byte> destination)
    {
        Utf8Formatter.TryFormat(value, destination, out var length);
        return length;
    }

    /// <summary>
    /// Rounds to eight decimals and drops trailing zeros, which is several times faster than the exact form. A number
    /// that is large or not finite is written exactly.
    /// </summary>
    /// <remarks>
    /// A processor cannot predict the sign or the count of digits, so nothing branches on them. Each part is always
    /// written in full, and is then overwritten or left out of the length where it is not wanted.
    /// </remarks>
    public static int FormatRounded(double value, Span<byte> destination)
    {
        var magnitude = Math.Abs(value);
        var canRound = magnitude < RoundingLimit;
        if (!canRound)
        {
            return FormatExact(value, destination);
        }

        var scaled = (ulong)double.ConvertToIntegerNative<long>((magnitude * DecimalScale) + 0.5);
        var (whole, fraction) = Math.DivRem(scaled, DecimalScale);

        // A negative number that rounds to zero has no sign.
        var hasSign = (value < 0) & (scaled != 0);
        destination[0] = (byte)'-';
        var length = hasSign ? 1 : 0;

        length += WriteWholePart((uint)whole, destination[length..]);
        length += WriteFraction((uint)fraction, destination[length..]);
        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteWholePart(uint whole, Span<byte> destination)
    {
        // The last digit never counts as a leading zero, so zero is written as 0.
        var digits = EightDigits(whole);
        var leadingZeros = (int)(ulong.TrailingZeroCount(digits | LastDigitBit) / BitsPerDigit);
        var significantDigits = digits >> (BitsPerDigit * leadingZeros);
        BinaryPrimitives.WriteUInt64LittleEndian(destination, significantDigits | AsciiZeros);
        return GroupLength - leadingZeros;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteFraction(uint fraction, Span<byte> destination)
    {
        var digits = EightDigits(fraction);
        destination[0] = (byte)'.';
        BinaryPrimitives.WriteUInt64LittleEndian(destination[1..], digits | AsciiZeros);

        var pointLength = fraction == 0 ? 0 : 1;
        var trailingZeros = (int)((uint)BitOperations.LeadingZeroCount(digits) / BitsPerDigit);
        return pointLength + GroupLength - trailingZeros;
    }

    /// <summary>A number's eight digits, one in each byte, with the first digit in the lowest.</summary>
    /// <remarks>
    /// The number is split into two parts of four digits, then four of two, then eight of one. Each step divides all
    /// of its parts at once, by multiplying and shifting, and masks off what spills into the part below.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong EightDigits(uint value)
    {
        var upperFour = value / 10_000;
        var lowerFour = value - (10_000 * upperFour);
        var fours = upperFour | ((ulong)lowerFour << 32);

        // For x below 10,000, (x * 10,486) >> 20 equals x / 100.
        var upperTwos = ((fours * 10_486) >> 20) & 0x7F_0000_007F;
        var lowerTwos = fours - (100 * upperTwos);
        var twos = upperTwos | (lowerTwos << 16);

        // For x below 100, (x * 103) >> 10 equals x / 10.
        var tens = ((twos * 103) >> 10) & 0x000F_000F_000F_000F;
        var units = twos - (10 * tens);
        return tens | (units << 8);
    }
}
