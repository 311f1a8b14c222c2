using System.Text;
using System.Text.Unicode;

namespace CreditStream.Formats.Encodings;

/// <summary>Bytes as text, for the formats that people read.</summary>
internal static class ReadableBytes
{
    /// <summary>
    /// Shows text as itself. Anything else follows <c>base64:</c> in that encoding, so no byte is lost.
    /// </summary>
    public static string Show(byte[] bytes)
    {
        if (Utf8.IsValid(bytes))
        {
            var text = Encoding.UTF8.GetString(bytes);
            if (text.All(IsPrintable))
            {
                return text;
            }
        }

        return "base64:" + Convert.ToBase64String(bytes);
    }

    private static bool IsPrintable(char character) => !char.IsControl(character) || character is '\t' or '\n' or '\r';
}
