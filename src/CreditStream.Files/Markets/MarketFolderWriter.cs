namespace CreditStream.Files;

/// <summary>Writes events as a market folder. Nothing in the folder changes before <see cref="OutputFolder.Commit"/>.</summary>
internal sealed class MarketFolderWriter(OutputFolder folder)
{
    private readonly Dictionary<EventKind, (CsvRowWriter Writer, Row Row)> _files = [];

    /// <summary>Makes sure that these files are written, even if they get no rows.</summary>
    public MarketFolderWriter Including(params EventKind[] kinds)
    {
        Array.ForEach(kinds, kind => Open(kind));
        return this;
    }

    private (CsvRowWriter Writer, Row Row) Open(EventKind kind)
    {
        if (!_files.TryGetValue(kind, out var file))
        {
            var layout = Layouts.For(kind);
            var columns = kind == EventKind.Curve ? CsvRowWriter.ExpandedColumns(layout) : CsvRowWriter.Columns(layout);
            _files[kind] = file = (
                folder.CreateCsv(MarketFolder.FileName(kind), columns, exact: true),
                new Row(layout)
            );
        }

        return file;
    }

    public void Write(in MarketEvent e)
    {
        var (writer, row) = Open(e.Kind);
        if (e.Kind == EventKind.Curve)
        {
            writer.WriteExpanded(row.Fill(e));
        }
        else
        {
            writer.Write(row.Fill(e));
        }
    }
}
