using CreditStream.Formats.Rows;

namespace CreditStream.Files.Inputs;

/// <summary>A kind of input file whose rows become values of one type.</summary>
internal class FileKind<T>(string name, Layout layout, FileKind<T>.RowMapping toValue) : FileKind(name, layout)
{
    /// <summary>Makes the value of a row that has all its required fields, or returns what is wrong with it.</summary>
    public delegate Problem? RowMapping(Row row, out T value);

    public RowMapping ToValue { get; } = toValue;
}
