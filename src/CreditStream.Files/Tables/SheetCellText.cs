using System.Globalization;
using ExcelDataReader;

namespace CreditStream.Files.Tables;

/// <summary>Writes a workbook's typed cells as text that leaves nothing to guess.</summary>
internal static class SheetCellText
{
    /// <summary>A workbook stores a time of day alone as a time on a day before this year.</summary>
    private const int FirstYearOfDates = 1900;

    /// <summary>A larger number is no percentage, and could overflow the decimal that scales it.</summary>
    private const double PercentageLimit = 1e12;

    public static string Of(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => "",
            DateTime time => OfTime(time),
            TimeSpan duration => OfTime(new DateTime(FirstYearOfDates, 1, 1).AddDays(-1) + duration),
            double number => OfNumber(number, reader.GetNumberFormatString(column)),
            var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
        };

    private static string OfTime(DateTime time)
    {
        var format = time switch
        {
            { TimeOfDay.Ticks: 0 } => "yyyy-MM-dd",
            { Year: < FirstYearOfDates } => "HH:mm:ss.FFF",
            _ => "yyyy-MM-dd HH:mm:ss.FFF",
        };
        return time.ToString(format, CultureInfo.InvariantCulture);
    }

    private static string OfNumber(double number, string? format)
    {
        if (IsPercentFormat(format) && Math.Abs(number) < PercentageLimit)
        {
            var percent = (double)((decimal)number * 100);
            return Unambiguous(percent) + "%";
        }

        return Unambiguous(number);
    }

    /// <summary>A percent format shows a hundred times the value, unless its sign is quoted or escaped.</summary>
    private static bool IsPercentFormat(string? format)
    {
        if (format is null)
        {
            return false;
        }

        var sign = format.IndexOf('%', StringComparison.Ordinal);
        return sign > 0 && format[sign - 1] is not ('"' or '\\');
    }

    /// <summary>1.234 could be read as more than a thousand, and 1.2340 cannot.</summary>
    private static string Unambiguous(double number)
    {
        var text = number.ToString("R", CultureInfo.InvariantCulture);
        var hasExponent = text.Contains('E', StringComparison.Ordinal);
        var hasThreeDecimals = !hasExponent && text is [.., '.', _, _, _];
        return hasThreeDecimals ? text + "0" : text;
    }
}
