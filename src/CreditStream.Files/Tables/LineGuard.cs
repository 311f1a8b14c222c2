namespace CreditStream.Files.Tables;

/// <summary>Stands between a file and the CSV parser, so that one bad line costs only that line.</summary>
/// <remarks>
/// To a parser, an unclosed quote swallows the rest of the file, and a line without end fills memory. Such a line is
/// set aside, and the parser gets <see cref="BadLineMarker"/> in its place.
/// </remarks>
internal sealed class LineGuard(TextReader inner, char separator) : TextReader
{
    /// <summary>A Unicode noncharacter, which no real text contains.</summary>
    public const char BadLineMarker = '\uFFFF';

    /// <summary>One character more than a line may have, which is enough to see that a line is too long.</summary>
    private const int WindowChars = Table.MaxRowChars + 1;

    /// <summary>Room for several windows makes it rare that text must be moved to the front.</summary>
    private const int BufferChars = 4 * Table.MaxRowChars;

    private static readonly Problem LineTooLong = Problem.OverLimit(
        "the line has too many characters",
        Table.MaxRowChars
    );

    private static readonly Problem UnclosedQuote = new(
        RejectionReason.Unreadable,
        "a quoted cell does not close; expected a closing \" before the next separator"
    );

    private readonly char[] _buffer = new char[BufferChars];
    private readonly Queue<(Problem Problem, string Text)> _badLines = [];

    // The parser may have the text from _start up to _checkedEnd. From there up to _end, it is still to be checked.
    private int _start;
    private int _checkedEnd;
    private int _end;

    private bool _hasReadWholeFile;
    private bool _isMarkerDue;

    /// <summary>The reason and the text for the next <see cref="BadLineMarker"/> that the parser was given.</summary>
    public (Problem Problem, string Text) TakeBadLine() => _badLines.Dequeue();

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read()
    {
        Span<char> one = stackalloc char[1];
        var count = Read(one);
        return count == 0 ? -1 : one[0];
    }

    public override int Read(Span<char> buffer)
    {
        var written = 0;
        while (written < buffer.Length)
        {
            if (_isMarkerDue)
            {
                buffer[written] = BadLineMarker;
                written++;
                _isMarkerDue = false;
            }
            else if (_start < _checkedEnd)
            {
                written += TakeCheckedText(buffer[written..]);
            }
            else if (!TryCheckMoreText())
            {
                break;
            }
        }

        return written;
    }

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>The length of the whole lines that come before any quote or marker. They need no closer look.</summary>
    private static int PlainLinesLength(ReadOnlySpan<char> text)
    {
        var firstSpecial = text.IndexOfAny('"', BadLineMarker);
        var plainText = firstSpecial < 0 ? text : text[..firstSpecial];
        return plainText.LastIndexOfAny('\n', '\r') + 1;
    }

    private static int FirstLineLength(ReadOnlySpan<char> text)
    {
        var lineEnd = text.IndexOfAny('\n', '\r');
        return lineEnd < 0 ? text.Length : lineEnd;
    }

    private int TakeCheckedText(Span<char> destination)
    {
        var count = Math.Min(destination.Length, _checkedEnd - _start);
        _buffer.AsSpan(_start, count).CopyTo(destination);
        _start += count;
        return count;
    }

    /// <summary>Passes or sets aside at least one line. False at the end of the file.</summary>
    private bool TryCheckMoreText()
    {
        var window = NextWindow();
        if (window.IsEmpty)
        {
            return false;
        }

        var plainLength = PlainLinesLength(window);
        if (plainLength > 0)
        {
            _checkedEnd += plainLength;
        }
        else
        {
            CheckFirstRecord(window);
        }

        return true;
    }

    private void CheckFirstRecord(Span<char> window)
    {
        var lineLength = FirstLineLength(window);
        if (lineLength > Table.MaxRowChars)
        {
            SetLineAside(LineTooLong, window);
            return;
        }

        var recordLength = CsvQuoting.PrepareRecord(window, separator);
        if (recordLength is null or > Table.MaxRowChars)
        {
            SetLineAside(UnclosedQuote, window[..lineLength]);
            return;
        }

        _checkedEnd += recordLength.Value;
    }

    private void SetLineAside(Problem problem, ReadOnlySpan<char> text)
    {
        _badLines.Enqueue((problem, text.ToString()));
        SkipToLineEnd();
        _isMarkerDue = true;
    }

    /// <summary>The line end itself stays, so that the parser's line numbers are still the file's.</summary>
    private void SkipToLineEnd()
    {
        var window = NextWindow();
        while (!window.IsEmpty && !CsvQuoting.IsLineEnd(window[0]))
        {
            _start += FirstLineLength(window);
            _checkedEnd = _start;
            window = NextWindow();
        }
    }

    /// <summary>The next text to check: a whole window, or whatever is left of the file.</summary>
    /// <remarks>It is asked for only when the parser has had all the checked text.</remarks>
    private Span<char> NextWindow()
    {
        if (!_hasReadWholeFile && _end - _start < WindowChars)
        {
            Refill();
        }

        return _buffer.AsSpan(_start, Math.Min(_end - _start, WindowChars));
    }

    private void Refill()
    {
        var kept = _buffer.AsSpan(_start.._end);
        kept.CopyTo(_buffer);
        _start = 0;
        _checkedEnd = 0;
        _end = kept.Length;

        _end += inner.ReadBlock(_buffer.AsSpan(_end));
        _hasReadWholeFile = _end < _buffer.Length;
    }
}
