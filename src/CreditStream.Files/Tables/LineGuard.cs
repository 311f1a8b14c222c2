namespace CreditStream.Files;

/// <summary>
/// Stands between a file and the CSV parser, so that one bad line costs only that line. To a parser an unclosed
/// quote swallows the rest of the file, and a line without end fills memory. Each is replaced by <see cref="BadLine"/>.
/// </summary>
internal sealed class LineGuard(TextReader inner, char separator) : TextReader
{
    public const int MaxLineChars = 65_536;

    /// <summary>A noncharacter, which no real text contains.</summary>
    public const char BadLine = '\uFFFF';

    private readonly char[] _buffer = new char[4 * MaxLineChars];
    private readonly Queue<(Problem, string)> _badLines = [];

    // Everything from _start up to _checked may be handed on; from there to _end is still to be looked at.
    private int _start;
    private int _checked;
    private int _end;
    private bool _exhausted;
    private bool _owesBadLine;

    /// <summary>The reason and the text for the next <see cref="BadLine"/> that was handed on.</summary>
    public (Problem? Problem, string? Text) TakeBadLine() => _badLines.Dequeue();

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read()
    {
        Span<char> one = stackalloc char[1];
        return Read(one) == 0 ? -1 : one[0];
    }

    public override int Read(Span<char> buffer)
    {
        var written = 0;
        while (written < buffer.Length && (_owesBadLine || _start < _checked || Check()))
        {
            if (_owesBadLine)
            {
                (buffer[written++], _owesBadLine) = (BadLine, false);
                continue;
            }

            var count = Math.Min(buffer.Length - written, _checked - _start);
            _buffer.AsSpan(_start, count).CopyTo(buffer[written..]);
            (_start, written) = (_start + count, written + count);
        }

        return written;
    }

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>Passes or sets aside at least one line. False at the end of the file.</summary>
    private bool Check()
    {
        var window = Window();
        if (window.IsEmpty)
        {
            return false;
        }

        var suspect = window.IndexOfAny('"', BadLine);
        var plain = (suspect < 0 ? window : window[..suspect]).LastIndexOfAny('\n', '\r') + 1;
        var lineLength = window.IndexOfAny('\n', '\r') is >= 0 and var index ? index : window.Length;
        if (plain > 0)
        {
            _checked += plain;
        }
        else if (lineLength > MaxLineChars)
        {
            SetAside(Problem.OverLimit("the line has too many characters", MaxLineChars), window);
        }
        else if (RecordLength(window) is > 0 and var length)
        {
            _checked += length;
        }
        else
        {
            SetAside(
                new Problem(
                    RejectionReason.Unreadable,
                    "a quoted cell does not close; expected a closing \" before the next separator"
                ),
                window[..lineLength]
            );
        }

        return true;
    }

    /// <summary>The length of the record that starts the window, or 0 if its quoting is broken.</summary>
    private int RecordLength(Span<char> window)
    {
        var atCellStart = true;
        List<int>? strays = null;
        var i = 0;
        for (; i < window.Length && window[i] is not ('\n' or '\r'); i++)
        {
            if (window[i] == '"' && atCellStart)
            {
                if ((i = ClosingQuote(window, i)) < 0)
                {
                    return 0;
                }
            }
            else if (window[i] is '"' or BadLine)
            {
                (strays ??= []).Add(i);
            }

            atCellStart = window[i] == separator || (atCellStart && window[i] == ' ');
        }

        // A quote in the middle of a cell is text, as in 5" pipe, but the parser would take it to open a quoted cell.
        foreach (var stray in strays ?? [])
        {
            window[stray] = window[stray] == '"' ? '\u201D' : '\uFFFD';
        }

        return i > MaxLineChars ? 0 : i;
    }

    /// <summary>A cell may run over several lines, but not over one that looks like a row: two stray quotes would then swallow all between them.</summary>
    private int ClosingQuote(ReadOnlySpan<char> window, int opening)
    {
        int? separatorsInLine = null;
        for (var i = opening + 1; i < window.Length && separatorsInLine is not >= 2; i++)
        {
            separatorsInLine = window[i] is '\n' or '\r' ? 0 : separatorsInLine + (window[i] == separator ? 1 : 0);
            if (window[i] == '"' && (++i == window.Length || window[i] != '"'))
            {
                var rest = window[i..].TrimStart(' ');
                return rest.IsEmpty || rest[0] == separator || rest[0] is '\n' or '\r' ? i - 1 : -1;
            }
        }

        return -1;
    }

    private void SetAside(Problem problem, ReadOnlySpan<char> text)
    {
        _badLines.Enqueue((problem, text.ToString()));
        for (var window = Window(); !window.IsEmpty && window[0] is not ('\n' or '\r'); window = Window())
        {
            _start = _checked += window.IndexOfAny('\n', '\r') is >= 0 and var index ? index : window.Length;
        }

        _owesBadLine = true;
    }

    /// <summary>The next unchecked text: one character more than a line may have, or whatever is left.</summary>
    private Span<char> Window()
    {
        if (!_exhausted && _end - _start <= MaxLineChars)
        {
            _buffer.AsSpan(_start.._end).CopyTo(_buffer);
            (_end, _start, _checked) = (_end - _start, 0, 0);
            _end += inner.ReadBlock(_buffer.AsSpan(_end));
            _exhausted = _end < _buffer.Length;
        }

        return _buffer.AsSpan(_start, Math.Min(_end - _start, MaxLineChars + 1));
    }
}
