namespace CreditStream.Engine.Marks;

/// <summary>The latest CDS quote at a tenor other than five years.</summary>
internal readonly record struct TenorMark(Tenor Tenor, CdsMark Mark);
