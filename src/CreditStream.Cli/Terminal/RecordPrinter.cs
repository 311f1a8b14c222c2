using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace CreditStream.Cli;

/// <summary>Prints a topic's records as JSON lines or CSV. One that cannot be decoded is reported on the error stream.</summary>
internal sealed class RecordPrinter : IDisposable
{
    private readonly Shell _shell;
    private readonly Row? _row;
    private readonly BufferedStream _output;
    private readonly CsvRowWriter? _csv;
    private readonly Utf8JsonWriter _json;
    private readonly System.Buffers.ArrayBufferWriter<byte> _line = new();
    private readonly MessageReader _reader;
    private long _flushedAt;

    public RecordPrinter(Topic topic, bool asCsv, SchemaRegistry? registry, Shell shell)
    {
        (_shell, _output, _reader) = (shell, new BufferedStream(shell.Output, 65_536), new MessageReader(registry));
        _row = topic.Layout is null ? null : new Row(topic.Layout);
        _json = new Utf8JsonWriter(
            _line,
            new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
        );
        _csv = !asCsv
            ? null
            : new CsvRowWriter(
                _output,
                topic == Topic.Curves
                    ? CsvRowWriter.ExpandedColumns(topic.Layout!)
                    : CsvRowWriter.Columns(topic.Layout!),
                exact: Topic.Inputs.Contains(topic)
            );
    }

    public void Print(FetchedRecord record, CancellationToken stop)
    {
        var row = _row ?? (StateCodec.LayoutOf(record.Value) is { } layout ? new Row(layout) : null);
        if (row is null || (record.Value is null && record.TopicPartition.Topic.IsCompacted))
        {
            PrintBare(record);
        }
        else if (_reader.Read(record.Value, row, stop) is { } problem)
        {
            _shell.Error.WriteLine($"{record.TopicPartition} offset {record.Offset} was skipped: {problem.Detail}");
        }
        else if (_csv is null)
        {
            JsonRows.Write(_json, row);
            EndLine();
        }
        else if (record.TopicPartition.Topic == Topic.Curves)
        {
            _csv.WriteExpanded(row);
        }
        else
        {
            _csv.Write(row);
        }
    }

    public void FlushIfDue()
    {
        if (Environment.TickCount64 - _flushedAt >= 50)
        {
            Flush();
        }
    }

    public void Dispose()
    {
        Flush();
        _json.Dispose();
        _reader.Dispose();
    }

    private void Flush()
    {
        _csv?.Flush();
        _output.Flush();
        _flushedAt = Environment.TickCount64;
    }

    /// <summary>A deletion, or a state record that is not Avro. Neither has a place in CSV.</summary>
    private void PrintBare(FetchedRecord record)
    {
        if (_csv is null)
        {
            _json.WriteStartObject();
            _json.WriteString("key", Encoding.UTF8.GetString(record.Key ?? []));
            _json.WriteString("value", record.Value is null ? null : ReadableBytes.Show(record.Value));
            _json.WriteEndObject();
            EndLine();
        }
    }

    private void EndLine()
    {
        _json.Flush();
        _output.Write(_line.WrittenSpan);
        _output.WriteByte((byte)'\n');
        _line.ResetWrittenCount();
        _json.Reset();
    }
}
