using System.Text;

namespace CreditStream.Files.Tables;

/// <summary>Reads bytes that are not UTF-8 as Windows-1252.</summary>
/// <remarks>This serves both a Western European file and a UTF-8 one with a few such bytes pasted in.</remarks>
/// <param name="onUse">Called each time that such bytes are met.</param>
internal sealed class Windows1252Fallback(Action onUse) : DecoderFallback
{
    private const int CodePage = 1252;

    /// <summary>A broken UTF-8 sequence has at most four bytes, and each becomes one character.</summary>
    public override int MaxCharCount => 4;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(onUse);

    private sealed class Buffer(Action onUse) : DecoderFallbackBuffer
    {
        private string _text = "";
        private int _next;

        public override int Remaining => _text.Length - _next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            onUse();
            _text = Encoding.GetEncoding(CodePage).GetString(bytesUnknown);
            _next = 0;
            return true;
        }

        public override char GetNextChar()
        {
            if (Remaining == 0)
            {
                return '\0';
            }

            var character = _text[_next];
            _next++;
            return character;
        }

        public override bool MovePrevious()
        {
            if (_next == 0)
            {
                return false;
            }

            _next--;
            return true;
        }
    }
}
