using System.Text;

namespace CreditStream.Files;

/// <summary>Reads bytes that are not UTF-8 as Windows-1252, which serves both a Western file and a UTF-8 one with a few such bytes pasted in.</summary>
internal sealed class WesternFallback(Action used) : DecoderFallback
{
    public override int MaxCharCount => 4;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(used);

    private sealed class Buffer(Action used) : DecoderFallbackBuffer
    {
        private string _text = "";
        private int _next;

        public override int Remaining => _text.Length - _next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            used();
            (_text, _next) = (Encoding.GetEncoding(1252).GetString(bytesUnknown), 0);
            return true;
        }

        public override char GetNextChar() => _next < _text.Length ? _text[_next++] : '\0';

        public override bool MovePrevious() => _next > 0 && _next-- > 0;
    }
}
