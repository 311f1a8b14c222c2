using System.Text;
using System.Text.RegularExpressions;

namespace CreditStream.Tests.Files;

public sealed class VendorShapeTests : IDisposable
{
    private static readonly string[] Forms = ["as it is", "German", "UTF-16 with tabs", "American, quoted", "workbook"];

    private readonly SmallMarket _market = new();

    public static TheoryData<string> Shapes => [.. VendorShapes.All.Keys];

    public void Dispose() => _market.Dispose();

    [Theory]
    [MemberData(nameof(Shapes))]
    public void A_vendors_shape_gives_the_same_spreads_however_it_is_saved(string name)
    {
        var shape = VendorShapes.All[name];
        string[][] rows = [.. shape.Text.Split('|').Select(line => line.Split(','))];
        Assert.All(Forms, form =>
        {
            // A file's content, and not its name, says whether it is a workbook.
            _market.Files.Write($"market/{shape.Kind}.csv", Save(rows, form));
            _market.Replay([.. shape.Flags, "--strict"]).Succeeded();

            Assert.Equal(
                ["2025-01-13 120 80.5", "2025-01-14 125 82.25"],
                _market
                    .Result("issuer-spreads")
                    .Select(row => $"{row["time"][..10]} {row["benchmark_spread_bp"]} {row["cds_bp"]}")
            );
        });
    }

    private static byte[] Save(string[][] rows, string form) =>
        form switch
        {
            "German" => Encoding.Latin1.GetBytes(
                Join(rows, ";", cell => Respell(Regex.Replace(cell, @"^(\d+)\.(\d+)$", "$1,$2"), "$3.$2.$1"))
            ),
            "UTF-16 with tabs" =>
            [
                .. Encoding.Unicode.Preamble,
                .. Encoding.Unicode.GetBytes(Join(rows, "\t", cell => cell)),
            ],
            "American, quoted" => Encoding.UTF8.GetBytes(Join(rows, ",", cell => $"\"{Respell(cell, "$2/$3/$1")}\"")),
            "workbook" => Workbooks.Of(("Sheet1", rows)),
            _ => Encoding.UTF8.GetBytes(Join(rows, ",", cell => cell)),
        };

    private static string Respell(string cell, string dateForm) =>
        Regex.Replace(cell, @"^(\d{4})-(\d\d)-(\d\d)$", dateForm);

    private static string Join(string[][] rows, string separator, Func<string, string> spell) =>
        string.Join("\r\n", rows.Select(row => string.Join(separator, row.Select(spell))));
}
