using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using CreditStream.Formats.Encodings;
using CreditStream.Formats.Rows;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Schemas;
using CreditStream.Kafka.State;
using CreditStream.Kafka.Topics;

namespace CreditStream.Cli.Terminal;

/// <summary>
/// Prints a topic's records as JSON lines or CSV. A record that cannot be decoded is reported on the error stream.
/// </summary>
internal sealed class RecordPrinter : IDisposable
{
    private const int BufferBytes = 65_536;

    /// <summary>This is often enough to look live, and seldom enough that a backlog goes out in large writes.</summary>
    private const int FlushIntervalMs = 50;

    private readonly TextWriter _error;
    private readonly BufferedStream _output;
    private readonly MessageReader _reader;
    private readonly ArrayBufferWriter<byte> _jsonLine = new();
    private readonly Utf8JsonWriter _json;

    /// <summary>This is null when the format is JSON.</summary>
    private readonly CsvRowWriter? _csv;

    /// <summary>Every record is decoded into this row. It is null for a topic with several kinds of record.</summary>
    private readonly Row? _reusedRow;

    private long _flushedAtMs;

    public RecordPrinter(Topic topic, bool asCsv, SchemaRegistry? registry, Shell shell)
    {
        _error = shell.Error;
        _output = new BufferedStream(shell.Output, BufferBytes);
        _reader = new MessageReader(registry);
        _reusedRow = topic.Layout is { } layout ? new Row(layout) : null;

        var jsonOptions = new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        _json = new Utf8JsonWriter(_jsonLine, jsonOptions);
        _csv = asCsv ? CreateCsvWriter(_output, topic) : null;
    }

    public void Print(FetchedRecord record, CancellationToken stop)
    {
        var topic = record.TopicPartition.Topic;
        var row = _reusedRow ?? CreateStateRow(record);
        var isDeletion = record.Value is null && topic.IsCompacted;
        if (row is null || isDeletion)
        {
            PrintKeyAndValue(record);
            return;
        }

        if (_reader.Read(record.Value, row, stop) is { } problem)
        {
            _error.WriteLine($"{record.TopicPartition} offset {record.Offset} was skipped: {problem.Detail}");
            return;
        }

        PrintRow(row, topic);
    }

    public void FlushIfDue()
    {
        if (Environment.TickCount64 - _flushedAtMs >= FlushIntervalMs)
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

    /// <summary>The columns are those of a market folder, where a curve takes one line for each point.</summary>
    private static CsvRowWriter CreateCsvWriter(Stream output, Topic topic)
    {
        var layout = topic.Layout!;
        var columns = topic == Topic.Curves ? CsvRowWriter.ExpandedColumns(layout) : CsvRowWriter.Columns(layout);
        var isInput = Topic.Inputs.Contains(topic);
        return new CsvRowWriter(output, columns, exact: isInput);
    }

    /// <returns>Null for a state record that is not Avro.</returns>
    private static Row? CreateStateRow(FetchedRecord record) =>
        StateCodec.LayoutOf(record.Value) is { } layout ? new Row(layout) : null;

    private void PrintRow(Row row, Topic topic)
    {
        if (_csv is null)
        {
            JsonRows.Write(_json, row);
            EndJsonLine();
        }
        else if (topic == Topic.Curves)
        {
            _csv.WriteExpanded(row);
        }
        else
        {
            _csv.Write(row);
        }
    }

    /// <summary>Prints a deletion, or a state record that is not Avro. Neither has a place in CSV.</summary>
    private void PrintKeyAndValue(FetchedRecord record)
    {
        if (_csv is not null)
        {
            return;
        }

        var key = Encoding.UTF8.GetString(record.Key ?? []);
        var value = record.Value is null ? null : ReadableBytes.Show(record.Value);
        _json.WriteStartObject();
        _json.WriteString("key", key);
        _json.WriteString("value", value);
        _json.WriteEndObject();
        EndJsonLine();
    }

    private void EndJsonLine()
    {
        _json.Flush();
        _output.Write(_jsonLine.WrittenSpan);
        _output.WriteByte((byte)'\n');
        _jsonLine.ResetWrittenCount();
        _json.Reset();
    }

    private void Flush()
    {
        _csv?.Flush();
        _output.Flush();
        _flushedAtMs = Environment.TickCount64;
    }
}
