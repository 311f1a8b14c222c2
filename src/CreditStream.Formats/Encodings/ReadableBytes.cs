using System.Text;
using System.Text.Unicode;

namespace CreditStream.Formats;

internal static class ReadableBytes
{
    /// <summary>Text as itself, and anything else as <c>base64:</c> followed by its encoding, so that no byte is lost.</summary>
    public static string Show(byte[] bytes) =>
        Utf8.IsValid(bytes)
        && Encoding.UTF8.GetString(bytes) is var text
        && !text.Any(c => char.IsControl(c) && c is not ('\t' or '\n' or '\r'))
            ? text
            : "base64:" + Convert.ToBase64String(bytes);
}
