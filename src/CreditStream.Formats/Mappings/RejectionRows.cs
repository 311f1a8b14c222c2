using System.Text;
using CreditStream.Formats.Rows;

namespace CreditStream.Formats.Mappings;

/// <summary>Rejections to rows of <c>rejected</c>.</summary>
internal static class RejectionRows
{
    /// <summary>Enough to see what went wrong, and small enough that a rejection always fits a Kafka message.</summary>
    private const int MaxOriginalBytes = 65_536;

    public static Row Fill(this Row row, Rejection rejection)
    {
        var origin = rejection.Origin;
        var original = BytesOf(origin.Original);
        var shortened = original.Length > MaxOriginalBytes ? original[..MaxOriginalBytes] : original;

        row.Start();
        row.Put("source", origin.Source);
        row.PutWhole("partition", origin.Partition);
        row.PutWhole("position", origin.Position);
        row.Put("reason", rejection.Problem.Reason.Word());
        row.Put("detail", rejection.Problem.Detail);
        row.Put("original", shortened);
        row.PutWhole("original_length", original.Length);
        return row;
    }

    /// <summary>The original is a Kafka record's value, a file's line, or nothing.</summary>
    private static byte[] BytesOf(object? original) =>
        original switch
        {
            byte[] bytes => bytes,
            string text => Encoding.UTF8.GetBytes(text),
            _ => [],
        };
}
