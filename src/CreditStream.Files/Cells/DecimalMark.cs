namespace CreditStream.Files.Cells;

/// <summary>The character before a number's decimals. The other of the two may separate thousands.</summary>
internal enum DecimalMark
{
    Unknown,
    Point,
    Comma,
}
