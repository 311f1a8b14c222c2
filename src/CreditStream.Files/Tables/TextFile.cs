using System.Text;

namespace CreditStream.Files.Tables;

/// <summary>A file of text in any encoding, gzipped or not.</summary>
/// <param name="path">The file.</param>
/// <param name="isGzip">Whether it must be unpacked.</param>
/// <param name="givenEncoding">The user's answer, if any. A byte-order mark overrules it.</param>
/// <param name="notes">Where assumptions are noted.</param>
internal sealed class TextFile(string path, bool isGzip, Encoding? givenEncoding, Notes notes)
{
    private const int ReadBufferBytes = 1 << 16;

    private readonly string _name = Path.GetFileName(path);

    public StreamReader Open()
    {
        var encoding = givenEncoding ?? DetectEncoding();
        return new StreamReader(OpenBytes(), encoding, detectEncodingFromByteOrderMarks: true, ReadBufferBytes);
    }

    private Stream OpenBytes()
    {
        // Excel keeps a file open for writing while it shows it.
        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        return isGzip ? new BoundedGzipStream(file, _name) : file;
    }

    /// <summary>In UTF-16, one of the two bytes of a Latin letter is zero, and which one shows their order.</summary>
    private Encoding DetectEncoding()
    {
        var firstBytes = new byte[2];
        using var bytes = OpenBytes();
        bytes.ReadAtLeast(firstBytes, firstBytes.Length, throwOnEndOfStream: false);
        return firstBytes switch
        {
            [> 0, 0] => Encoding.Unicode,
            [0, > 0] => Encoding.BigEndianUnicode,
            _ => Utf8OrWindows1252(),
        };
    }

    private Encoding Utf8OrWindows1252()
    {
        var note =
            $"{_name} is not all UTF-8; the rest was read as Windows-1252. If names look wrong, give --encoding.";
        var fallback = new Windows1252Fallback(onUse: () => notes.Add(note));
        return Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, fallback);
    }
}
