using System.Globalization;
using CreditStream.Files.Cells;
using CreditStream.Files.Tables;
using CreditStream.Formats.Encodings;
using FsCheck.Fluent;

namespace CreditStream.Tests.Files;

public class CellTests
{
    [Fact]
    public void A_plain_number_is_read_to_the_same_bit_as_by_the_runtime() =>
        Seeded.ForAll(Seeded.Scale(1e-6, 1e12).Zip(Gen.Choose(0, 14)), 5000, c =>
        {
            var text = c.Item1.ToString($"F{c.Item2}", CultureInfo.InvariantCulture);
            Assert.True(NumberText.TryParse(text, DecimalMark.Point, out var value, out _));
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), value);
        });

    [Theory]
    [InlineData("a, \"5\"\" pipe\" ,b", "5\" pipe")]
    [InlineData("a,\" x, y \",b", "x, y")]
    [InlineData("a,\"\",b", "")]
    [InlineData("a,\"\"\"\",b", "\"")]
    [InlineData("a,\u00A0x\t,b", "x")]
    public void A_cell_is_unquoted_and_trimmed_and_its_row_stays_as_written(string line, string middle)
    {
        using var table = new CsvTable(new StringReader(line), ',');
        Assert.True(table.Next());
        Assert.Equal(["a", middle, "b"], table.Cells());
        Assert.Equal(line, table.Original);
    }

    [Theory]
    [InlineData(".")]
    [InlineData("1..2")]
    [InlineData("1.2.3")]
    public void Stray_points_are_no_number(string text) =>
        Assert.False(NumberText.TryParse(text, DecimalMark.Point, out _, out _));

    [Theory]
    [InlineData("5Y", "5Y")]
    [InlineData("60 months", "5Y")]
    [InlineData("5-Year", "5Y")]
    [InlineData("Y5", "5Y")]
    [InlineData("0,5 yr", "6M")]
    [InlineData("1.5 Month", "6W")]
    [InlineData("O/N", "1D")]
    [InlineData("5", null)]
    [InlineData("-5Y", null)]
    [InlineData("0Y", null)]
    [InlineData("101Y", null)]
    [InlineData("1.3Y", null)]
    [InlineData("1Y6M", null)]
    [InlineData("5Y5", null)]
    public void A_tenor_is_read_or_refused(string text, string? tenor) =>
        Assert.Equal(tenor, Tenor.TryParse(text, out var read) ? read.ToString() : null);

    [Theory]
    [InlineData("4,25", false)]
    [InlineData("0,125", false)]
    [InlineData("1,23,456", false)]
    [InlineData("1234,567", false)]
    [InlineData("1.5,000", false)]
    [InlineData("12 5", false)]
    [InlineData("about 5", false)]
    [InlineData("−1,234.5", true)]
    public void Separators_count_only_between_groups_of_three(string text, bool isNumber) =>
        Assert.Equal(isNumber, NumberText.TryParse(text, DecimalMark.Point, out _, out _));

    [Fact]
    public void Every_spelling_of_a_time_comes_back() =>
        Seeded.ForAll(
            from date in Seeded.Date(1990, 2045)
            from seconds in Gen.Choose(0, 86_399)
            from day in Gen.Elements(
                "yyyy-MM-dd",
                "yyyy/M/d",
                "yyyyMMdd",
                "d/M/yy",
                "dd.MM.yyyy",
                "d-MMM-yy",
                "ddMMMyyyy",
                "MMMM d, yyyy",
                "dd/MMM/yy"
            )
            from clock in Gen.Elements("'T'HH:mm:ss", " H:mm:ss", " h:mm:ss tt", " HH:mm:ss.fff 'UTC'")
            select (time: date.ToDateTime(default).AddSeconds(seconds), format: day + clock),
            2000,
            c =>
                Assert.Equal(
                    c.time,
                    DateText.Parse(c.time.ToString(c.format, CultureInfo.InvariantCulture), DateOrder.Dmy) is { } stamp
                        ? stamp.Date.ToDateTime(default) + stamp.TimeOfDay
                        : null
                )
        );

    [Fact]
    public void Mangled_cells_are_read_sensibly_or_refused_and_never_throw()
    {
        string[] seeds =
        [
            "2025-01-13T21:00:00.123456Z",
            "31/12/99 11:59:59 PM +05:30",
            "29 Feb 2024",
            "45670.875",
            "1.234.567,89 %",
            "-1,234.5e3",
            "18 months",
            "Y10",
            "1.5 Mo",
            "ON",
        ];
        const string Noise = "0123456789999-+/.,: TZYMDe%٣\u00A0\n";
        var random = new Random(6);
        var accepted = 0;
        for (var i = 0; i < 200_000; i++)
        {
            var text = seeds[random.Next(seeds.Length)];
            for (var edits = random.Next(1, 4); edits > 0 && text.Length > 0; edits--)
            {
                var at = random.Next(text.Length);
                text = text.Remove(at, random.Next(2))
                    .Insert(
                        at,
                        new string(
                            Noise[random.Next(Noise.Length)],
                            random.Next(10) == 0 ? random.Next(70) : random.Next(2)
                        )
                    );
            }

            if (Tenor.TryParse(text, out var tenor))
            {
                Assert.True(Tenor.TryParse(tenor.ToString(), out var again) && again == tenor, text);
                accepted++;
            }

            var stamp = DateText.Parse(text, (DateOrder)(i % 3));
            Assert.True(stamp?.TimeOfDay is not { Ticks: < 0 or >= TimeSpan.TicksPerDay }, text);
            Assert.True(
                !IsoText.TryParseUtc(text, out var fast)
                    || fast.Year is < 1000 or 9999
                    || stamp.Value.Date.ToDateTime(default) + stamp.Value.TimeOfDay == fast,
                text
            );
            _ = IsoText.TryParseTime(text, out _);
            NumberText.ProvenMark(text, out _);
        }

        Assert.InRange(accepted, 1000, 100_000);
    }
}
