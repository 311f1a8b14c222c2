using CreditStream.Files.Inputs;
using CreditStream.Files.Kinds;
using CreditStream.Files.Results;
using CreditStream.Formats.Encodings;
using CreditStream.Formats.Inputs;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;

namespace CreditStream.Files.Markets;

/// <summary>Writes events as a market folder. Nothing in it changes before <see cref="OutputFolder.Commit"/>.</summary>
internal sealed class MarketFolderWriter(OutputFolder folder)
{
    private readonly Dictionary<EventKind, OpenFile> _files = [];

    /// <summary>Makes sure that these files are written, even if they get no rows.</summary>
    public MarketFolderWriter Including(params EventKind[] kinds)
    {
        foreach (var kind in kinds)
        {
            GetOrCreateFile(kind);
        }

        return this;
    }

    public void Write(in MarketEvent marketEvent)
    {
        var file = GetOrCreateFile(marketEvent.Kind);
        var row = file.Row.Fill(marketEvent);
        if (file.HasLineForEachItem)
        {
            file.Writer.WriteExpanded(row);
        }
        else
        {
            file.Writer.Write(row);
        }
    }

    private OpenFile GetOrCreateFile(EventKind eventKind)
    {
        if (!_files.TryGetValue(eventKind, out var file))
        {
            file = CreateFile(FileKinds.Of(eventKind));
            _files.Add(eventKind, file);
        }

        return file;
    }

    private OpenFile CreateFile(EventFileKind kind)
    {
        var layout = Layouts.For(kind.EventKind);
        var hasList = kind.ListField is not null;
        var columns = hasList ? CsvRowWriter.ExpandedColumns(layout) : CsvRowWriter.Columns(layout);
        var writer = folder.CreateCsv(kind.CsvName, columns, exact: true);
        return new OpenFile(writer, new Row(layout), HasLineForEachItem: hasList);
    }

    private sealed record OpenFile(CsvRowWriter Writer, Row Row, bool HasLineForEachItem);
}
