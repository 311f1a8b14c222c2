namespace CreditStream.Formats.Rows;

/// <summary>What a field can hold. Each is one Avro type.</summary>
internal enum FieldType
{
    /// <summary>Avro's <c>string</c>.</summary>
    Text,

    /// <summary>Avro's <c>double</c>.</summary>
    Number,

    /// <summary>Avro's <c>int</c>.</summary>
    Int,

    /// <summary>Avro's <c>long</c>.</summary>
    Long,

    /// <summary>Avro's <c>boolean</c>.</summary>
    Flag,

    /// <summary>Avro's <c>timestamp-micros</c>.</summary>
    Time,

    /// <summary>Avro's <c>date</c>.</summary>
    Date,

    /// <summary>Avro's <c>bytes</c>.</summary>
    Bytes,

    /// <summary>An array of strings.</summary>
    Words,

    /// <summary>An array of records.</summary>
    Rows,
}
