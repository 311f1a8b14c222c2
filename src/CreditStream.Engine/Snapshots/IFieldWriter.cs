namespace CreditStream.Engine;

/// <summary>Takes the fields of one state record. Each kind of record always gives them in the same order.</summary>
public interface IFieldWriter
{
    /// <summary>Takes text.</summary>
    void WriteText(string name, string? value);

    /// <summary>Takes a number, which must come back to the last bit and may be NaN.</summary>
    void WriteNumber(string name, double? value);

    /// <summary>Takes a whole number.</summary>
    void WriteWhole(string name, long? value);

    /// <summary>Takes a truth value.</summary>
    void WriteFlag(string name, bool value);

    /// <summary>Takes a UTC time.</summary>
    void WriteTime(string name, DateTime? value);

    /// <summary>Takes a date.</summary>
    void WriteDate(string name, DateOnly? value);

    /// <summary>Takes a member of an enum.</summary>
    void WriteChoice<T>(string name, T? value)
        where T : struct, Enum;

    /// <summary>Takes a list of records, calling <paramref name="writeItem"/> for the fields of each.</summary>
    void WriteList<T>(string name, IEnumerable<T> items, Action<IFieldWriter, T> writeItem);
}
