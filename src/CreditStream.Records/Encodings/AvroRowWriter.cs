using Avro.IO;

namespace CreditStream.Records;

/// <summary>Writes rows in Avro's binary encoding. One instance serves one thread.</summary>
internal sealed class AvroRowWriter : IDisposable
{
    private readonly MemoryStream _buffer = new();
    private readonly BinaryEncoder _encoder;

    public AvroRowWriter() => _encoder = new BinaryEncoder(_buffer);

    /// <summary>The header, which names the schema, followed by the row.</summary>
    public byte[] Encode(ReadOnlySpan<byte> header, Row row)
    {
        _buffer.SetLength(0);
        _buffer.Write(header);
        Write(row);
        return _buffer.ToArray();
    }

    public void Dispose() => _buffer.Dispose();

    private void Write(Row row)
    {
        foreach (var field in row.Layout.Fields)
        {
            var cell = row.Cells[field.Index];
            if (field.IsNullable)
            {
                _encoder.WriteUnionIndex(cell.HasValue ? 1 : 0);
            }

            if (cell.HasValue)
            {
                Write(row, field, cell);
            }
            else if (!field.IsNullable)
            {
                throw new InvalidOperationException($"{row.Layout.Schema.Name}.{field.Name} has no value.");
            }
        }
    }

    private void Write(Row row, Field field, Cell cell)
    {
        switch (field.Type)
        {
            case FieldType.Number:
                _encoder.WriteDouble(cell.Number);
                break;
            case FieldType.Text:
                _encoder.WriteString((string)cell.Reference!);
                break;
            case FieldType.Flag:
                _encoder.WriteBoolean(cell.Integer != 0);
                break;
            case FieldType.Bytes:
                _encoder.WriteBytes((byte[])cell.Reference!);
                break;
            case FieldType.Words:
                var words = (string[])cell.Reference!;
                _encoder.SetItemCount(words.Length);
                foreach (var word in words)
                {
                    _encoder.WriteString(word);
                }

                _encoder.WriteArrayEnd();
                break;
            case FieldType.Rows:
                _encoder.SetItemCount(cell.Integer);
                foreach (var item in row.Items(field))
                {
                    Write(item);
                }

                _encoder.WriteArrayEnd();
                break;
            default:
                _encoder.WriteLong(cell.Integer);
                break;
        }
    }
}
