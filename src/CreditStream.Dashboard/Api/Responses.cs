using System.Text.Json;
using CreditStream.Formats.Rows;

namespace CreditStream.Dashboard.Api;

/// <summary>The API's answers. Each is written to memory at once, so that none needs a lock while it is sent.</summary>
internal static class Responses
{
    public const string JsonMediaType = "application/json";

    private const string CsvMediaType = "text/csv; charset=utf-8";

    public static IResult Json(Action<Utf8JsonWriter> write) => Results.Bytes(BoardJson.ToBytes(write), JsonMediaType);

    public static IResult Csv<T>(string fileName, Layout layout, IEnumerable<T> items, Func<Row, T, Row> fill) =>
        Results.File(BoardCsv.ToBytes(layout, items, fill), CsvMediaType, fileName);

    public static IResult NotFound(string detail) => Results.Problem(detail, statusCode: StatusCodes.Status404NotFound);
}
