namespace CreditStream.Files.Tables;

/// <summary>Finds where a record of delimited text ends, given that a quoted cell may hold line ends.</summary>
internal static class CsvQuoting
{
    /// <summary>A line with this many separators is more likely a row than the rest of a quoted cell.</summary>
    private const int SeparatorsOfARow = 2;

    private const char RightDoubleQuotationMark = '\u201D';
    private const char ReplacementCharacter = '\uFFFD';

    public static bool IsLineEnd(char character) => character is '\n' or '\r';

    /// <summary>Measures the record that starts the text, and replaces in it what would mislead the parser.</summary>
    /// <returns>The record's length without its line end, or null if a quoted cell does not close.</returns>
    public static int? PrepareRecord(Span<char> text, char separator)
    {
        List<int>? strayPositions = null;
        var isAtCellStart = true;
        var position = 0;
        while (position < text.Length && !IsLineEnd(text[position]))
        {
            if (text[position] == '"' && isAtCellStart)
            {
                if (FindClosingQuote(text, position, separator) is not { } closingQuote)
                {
                    return null;
                }

                position = closingQuote;
            }
            else if (text[position] is '"' or LineGuard.BadLineMarker)
            {
                strayPositions ??= [];
                strayPositions.Add(position);
            }

            var isPadding = isAtCellStart && text[position] == ' ';
            isAtCellStart = isPadding || text[position] == separator;
            position++;
        }

        if (strayPositions is not null)
        {
            ReplaceStrays(text, strayPositions);
        }

        return position;
    }

    /// <summary>
    /// A quote in the middle of a cell is text, as in 5" pipe, but the parser would take it to open a quoted cell.
    /// Likewise the guard's marker, if a file holds one, would be taken for a line that the guard set aside.
    /// </summary>
    private static void ReplaceStrays(Span<char> text, List<int> positions)
    {
        foreach (var position in positions)
        {
            text[position] = text[position] == '"' ? RightDoubleQuotationMark : ReplacementCharacter;
        }
    }

    /// <summary>
    /// A cell may run over several lines, but not over one that looks like a row. Two stray quotes would otherwise
    /// swallow all the rows between them.
    /// </summary>
    private static int? FindClosingQuote(ReadOnlySpan<char> text, int openingQuote, char separator)
    {
        var isPastFirstLine = false;
        var separatorsInLine = 0;
        var position = openingQuote + 1;
        while (position < text.Length && separatorsInLine < SeparatorsOfARow)
        {
            var character = text[position];
            if (IsLineEnd(character))
            {
                isPastFirstLine = true;
                separatorsInLine = 0;
            }
            else if (character == separator && isPastFirstLine)
            {
                separatorsInLine++;
            }
            else if (character == '"')
            {
                var rest = text[(position + 1)..];
                if (!rest.StartsWith('"'))
                {
                    return IsAtCellEnd(rest, separator) ? position : null;
                }

                // Two quotes together stand for one in the cell's text.
                position++;
            }

            position++;
        }

        return null;
    }

    private static bool IsAtCellEnd(ReadOnlySpan<char> rest, char separator)
    {
        var unpadded = rest.TrimStart(' ');
        return unpadded.IsEmpty || unpadded[0] == separator || IsLineEnd(unpadded[0]);
    }
}
