using System.Globalization;
using System.Text;
using CreditStream.Files.Cells;
using CreditStream.Formats.Encodings;

namespace CreditStream.Testing.Fuzzing;

/// <summary>
/// One text through every parser of dates, numbers and tenors, checked against .NET's where both apply.
/// </summary>
internal static class CellFuzz
{
    private const string Examples =
        "2024-04-25T21:00:00.5+02:00|25.04.2024 9:30 PM|Apr 25, 2024|25-Apr-24|45407.5|20240425|1900-01-04 12:00|"
        + "1,234.50|1.234,5 %|-1e-3|$99.5|96-082|96-08+|4 1/2|4½|12 bp|1.5 Month|1Y6M|5Y";

    public static IEnumerable<byte[]> Seeds() => Examples.Split('|').Select(Encoding.UTF8.GetBytes);

    public static void Run(byte[] bytes)
    {
        var text = Encoding.UTF8.GetString(bytes);
        ReadAsDate(text);
        ReadAsNumber(text);
        if (Tenor.TryParse(text, out var tenor))
        {
            Require(Tenor.TryParse(tenor.ToString(), out var again) && again == tenor, "A tenor changed", text);
        }

        if (bytes.Length == sizeof(double) && BitConverter.ToDouble(bytes) is var number && double.IsFinite(number))
        {
            var written = new byte[DecimalText.MaxLength];
            _ = DecimalText.FormatRounded(number, written);
            var length = DecimalText.FormatExact(number, written);
            Require(
                double.Parse(written.AsSpan(0, length), CultureInfo.InvariantCulture) == number,
                "A number changed",
                $"{number:R}"
            );
        }
    }

    private static void ReadAsDate(string text)
    {
        Array.ForEach(Enum.GetValues<DateOrder>(), order => DateText.Parse(text, order));
        _ = DateText.ProvenOrder(text, out _);
        _ = DateText.ParseNumberShownAsDate(text, mayBeTimeAlone: true);
        _ = IsoText.TryParseDate(text, out _);
        if (
            IsoText.TryParseTime(text, out var time)
            && DateTimeOffset.TryParse(
                text,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal,
                out var expected
            )
        )
        {
            Require(
                (time - expected.UtcDateTime).Duration() < TimeSpan.FromMicroseconds(1),
                "A time was misread",
                text
            );
        }
    }

    private static void ReadAsNumber(string text)
    {
        _ = NumberText.ProvenMark(text, out _);
        _ = NumberText.TryParse(text, DecimalMark.Comma, out _, out _);
        _ = FractionText.ParseThirtySeconds(text);
        if (NumberText.TryParse(text, DecimalMark.Point, out var number, out _))
        {
            var isPlain = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var expected);
            Require(double.IsFinite(number) && (!isPlain || number == expected), "A number was misread", text);
        }
    }

    private static void Require(bool holds, string fault, string text)
    {
        if (!holds)
        {
            throw new InvalidOperationException($"{fault}: '{text}'.");
        }
    }
}
