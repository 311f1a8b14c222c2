using System.Buffers.Text;
using System.Text;
using System.Text.Unicode;

namespace CreditStream.Formats.Encodings;

/// <summary>Bytes as text, for the formats that people read.</summary>
internal static class ReadableBytes
{
    private const string Prefix = "base64:";

    /// <summary>
    /// Shows text as itself. Anything else follows <c>base64:</c> in that encoding, so no byte is lost.
    /// </summary>
    public static string Show(byte[] bytes)
    {
        if (Utf8.IsValid(bytes))
        {
            var text = Encoding.UTF8.GetString(bytes);
            if (text.All(IsPrintable) && !text.StartsWith(Prefix, StringComparison.Ordinal))
            {
                return text;
            }
        }

        return Prefix + Convert.ToBase64String(bytes);
    }

    /// <summary>The reverse of <see cref="Show"/>.</summary>
    public static byte[] Parse(string text)
    {
        var isEncoded = text.StartsWith(Prefix, StringComparison.Ordinal) && Base64.IsValid(text.AsSpan(Prefix.Length));
        return isEncoded ? Convert.FromBase64String(text[Prefix.Length..]) : Encoding.UTF8.GetBytes(text);
    }

    private static bool IsPrintable(char character) => !char.IsControl(character) || character is '\t' or '\n' or '\r';
}
