using System.IO.Compression;

namespace CreditStream.Files.Tables;

/// <summary>A gzip file's content, refused as soon as it proves far larger than market data unpacks to.</summary>
/// <param name="file">The compressed file, which is closed with this stream.</param>
/// <param name="name">The file's name, for errors.</param>
internal sealed class BoundedGzipStream(FileStream file, string name) : Stream
{
    private readonly GZipStream _content = new(file, CompressionMode.Decompress);
    private long _unpackedBytes;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => _unpackedBytes;
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        var bytesRead = Unpack(buffer, offset, count);
        _unpackedBytes += bytesRead;
        if (_unpackedBytes > UnpackLimit.Gzip.AllowedBytes(file.Position))
        {
            var mebibytes = _unpackedBytes / UnpackLimit.BytesPerMiB;
            throw new BadFileException(
                $"{name} unpacks to over {mebibytes:N0} MiB; expected {UnpackLimit.Gzip.Description}"
            );
        }

        return bytesRead;
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        _content.Dispose();
        base.Dispose(disposing);
    }

    private int Unpack(byte[] buffer, int offset, int count)
    {
        try
        {
            return _content.Read(buffer, offset, count);
        }
        catch (InvalidDataException e)
        {
            throw new BadFileException($"{name} is cut short or damaged; expected a whole gzip file", e);
        }
    }
}
