namespace CreditStream.Files;

/// <summary>A gzip file's content, refused as soon as it proves far larger than market data compresses to.</summary>
internal sealed class Inflated(Stream content, FileStream file, string name) : Stream
{
    /// <summary>Market data compresses by 5 to 50 times.</summary>
    public const int MaxRatio = 200;

    /// <summary>Below this, any ratio is harmless.</summary>
    public const long FreeBytes = 64L << 20;

    private const long MaxBytes = 64L << 30;

    private long _read;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => _read;
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        try
        {
            var read = content.Read(buffer, offset, count);
            return (_read += read) <= Math.Clamp(MaxRatio * file.Position, FreeBytes, MaxBytes)
                ? read
                : throw new BadFileException(
                    $"{name} unpacks to over {_read >> 20:N0} MiB; expected at most {MaxRatio} times its size and {MaxBytes >> 30} GiB"
                );
        }
        catch (InvalidDataException e)
        {
            throw new BadFileException($"{name} is cut short or damaged; expected a whole gzip file", e);
        }
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        content.Dispose();
        base.Dispose(disposing);
    }
}
