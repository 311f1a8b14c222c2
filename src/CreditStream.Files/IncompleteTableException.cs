namespace CreditStream.Files;

/// <summary>
/// A table lacks a column that it needs. Among a workbook's sheets, it may just be about something else.
/// </summary>
/// <param name="message">The whole refusal.</param>
/// <param name="fault">What it lacks, in words that follow the table's name.</param>
internal sealed class IncompleteTableException(string message, string fault) : BadFileException(message)
{
    public string Fault { get; } = fault;
}
