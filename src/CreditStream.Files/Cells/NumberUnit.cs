namespace CreditStream.Files.Cells;

/// <summary>The unit that a number is written in. The first three are for ratios, and the others for amounts.</summary>
internal enum NumberUnit
{
    Fraction,
    Percent,
    Bp,
    Units,
    Thousands,
    Millions,
}
