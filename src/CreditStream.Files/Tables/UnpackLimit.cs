namespace CreditStream.Files.Tables;

/// <summary>How far a compressed file may expand before it is refused.</summary>
/// <param name="maxGiB">The limit for a file of any size.</param>
internal sealed class UnpackLimit(int maxGiB)
{
    public const long BytesPerMiB = 1L << 20;

    private const long BytesPerGiB = 1L << 30;

    /// <summary>Market data compresses by 5 to 50 times.</summary>
    private const int MaxRatio = 200;

    /// <summary>Below this, any ratio is harmless.</summary>
    private const long AlwaysAllowedBytes = 64 * BytesPerMiB;

    public static UnpackLimit Gzip { get; } = new(maxGiB: 64);

    public static UnpackLimit Workbook { get; } = new(maxGiB: 1);

    /// <summary>The limit in words, for an error.</summary>
    public string Description => $"at most {MaxRatio} times its size and {maxGiB} GiB";

    public long AllowedBytes(long packedBytes) =>
        Math.Clamp(MaxRatio * packedBytes, AlwaysAllowedBytes, maxGiB * BytesPerGiB);
}
