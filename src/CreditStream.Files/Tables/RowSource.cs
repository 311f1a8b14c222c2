namespace CreditStream.Files.Tables;

/// <summary>A table with one header row, whose rows can be read any number of times.</summary>
internal abstract class RowSource(Sheet sheet)
{
    public Sheet Sheet { get; } = sheet;

    /// <summary>Names the file, and the sheet if there are several.</summary>
    public string Name => Sheet.Name;

    /// <summary>The columns' names. Empty when the file is.</summary>
    public abstract string[] Header { get; }

    /// <summary>The rows above the header, such as a title.</summary>
    public abstract IReadOnlyList<string[]> Preamble { get; }

    /// <summary>The header as the file has it, for messages.</summary>
    public virtual string ShownHeader => Sheet.Show(Header);

    /// <summary>Starts a new pass over the rows below the header. The file must not be empty.</summary>
    public abstract Table OpenRows();
}
