namespace CreditStream.Cli.Terminal;

/// <summary>
/// Standard output as a pipe. Once its reader has gone, writes are dropped and <see cref="IsClosed"/> says so.
/// </summary>
internal sealed class PipeOutput(FileStream pipe) : Stream
{
    /// <summary>This is EPIPE. On Unix, an <see cref="IOException"/> carries the error number as its HResult.</summary>
    private const int BrokenPipe = 32;

    public bool IsClosed { get; private set; }

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Write(byte[] buffer, int offset, int count)
    {
        try
        {
            pipe.Write(buffer, offset, count);
        }
        catch (IOException e) when (e.HResult == BrokenPipe)
        {
            IsClosed = true;
        }
    }

    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
