namespace CreditStream.Engine;

/// <summary>
/// Gives back the fields of one state record, which are asked for in the order that they were written. A field that
/// an earlier release did not write reads as null, false or an empty list.
/// </summary>
public interface IFieldReader
{
    /// <summary>Gives text.</summary>
    string? ReadText(string name);

    /// <summary>Gives a number.</summary>
    double? ReadNumber(string name);

    /// <summary>Gives a whole number.</summary>
    long? ReadWhole(string name);

    /// <summary>Gives a truth value.</summary>
    bool ReadFlag(string name);

    /// <summary>Gives a UTC time.</summary>
    DateTime? ReadTime(string name);

    /// <summary>Gives a date.</summary>
    DateOnly? ReadDate(string name);

    /// <summary>Gives a member of an enum, or null for one that only a later release knows.</summary>
    T? ReadChoice<T>(string name)
        where T : struct, Enum;

    /// <summary>Gives a list of records, calling <paramref name="readItem"/> with the fields of each.</summary>
    IReadOnlyList<T> ReadList<T>(string name, Func<IFieldReader, T> readItem);
}
