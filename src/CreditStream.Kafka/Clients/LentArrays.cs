namespace CreditStream.Kafka.Clients;

/// <summary>One array of each length, to be used again and again. One instance serves one thread.</summary>
/// <remarks>The producer takes only whole arrays, so a pool's larger ones would not do.</remarks>
internal sealed class LentArrays
{
    /// <summary>All the shorter arrays together take 2 MB. A longer one is not kept.</summary>
    private const int KeptLengths = 2048;

    private readonly byte[]?[] _arrayOfLength = new byte[KeptLengths][];

    /// <summary>An array with just these bytes, which is valid until the next call.</summary>
    public byte[] Holding(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length >= KeptLengths)
        {
            return bytes.ToArray();
        }

        var array = _arrayOfLength[bytes.Length] ??= new byte[bytes.Length];
        bytes.CopyTo(array);
        return array;
    }
}
