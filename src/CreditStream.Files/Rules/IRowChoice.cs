using CreditStream.Formats.Rows;

namespace CreditStream.Files.Rules;

/// <summary>
/// Settles between rows that would otherwise replace each other. It sees every row before it judges any.
/// </summary>
internal interface IRowChoice
{
    void Observe(Row row);

    /// <summary>Null for a row that is kept, which may have been changed. Otherwise words that follow "rows".</summary>
    string? ReasonToLeaveOut(Row row);
}
