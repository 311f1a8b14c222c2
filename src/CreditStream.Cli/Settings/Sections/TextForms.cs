namespace CreditStream.Cli.Settings.Sections;

/// <summary>The forms of text that settings in several sections accept.</summary>
internal static class TextForms
{
    public const string Token = "up to 1,000 visible ASCII characters";

    private const int MaxTokenLength = 1000;

    /// <summary>Whether the text can be sent as a bearer token in an HTTP header.</summary>
    public static bool IsToken(string text) => text.Length is > 0 and <= MaxTokenLength && text.All(IsVisibleAscii);

    public static bool IsWebUrl(string text) =>
        Uri.TryCreate(text.Trim(), UriKind.Absolute, out var url) && url.Scheme is "http" or "https";

    private static bool IsVisibleAscii(char character) => character is > ' ' and <= '~';
}
