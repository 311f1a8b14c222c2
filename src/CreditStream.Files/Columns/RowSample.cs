using CreditStream.Files.Tables;

namespace CreditStream.Files.Columns;

/// <summary>Reads as many of a file's rows as it takes to settle a question about its columns.</summary>
internal sealed class RowSample(ColumnMap map, CancellationToken cancellation)
{
    /// <summary>This many rows settle a column that is in no doubt. One in doubt may be read to the end.</summary>
    private const int FirstSampleRows = 2000;

    /// <param name="inspect">Called at each row that has the header's shape.</param>
    /// <param name="isSettled">Asked after the first sample, and again each time that the rows read double.</param>
    public void Scan(Action<Table> inspect, Func<bool> isSettled)
    {
        long rowsRead = 0;
        long sampleRows = FirstSampleRows;
        using var table = map.Source.OpenRows();
        while (table.Next())
        {
            if (rowsRead == sampleRows)
            {
                if (isSettled())
                {
                    return;
                }

                sampleRows *= 2;
            }

            cancellation.ThrowIfCancellationRequested();
            rowsRead++;
            if (map.ShapeProblem(table) is null && !map.IsFilteredOut(table))
            {
                inspect(table);
            }
        }
    }
}
