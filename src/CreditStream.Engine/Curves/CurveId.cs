namespace CreditStream.Engine.Curves;

/// <summary>Names one curve of a currency, so that a cache need not keep it. The default value names none.</summary>
internal readonly record struct CurveId(CurveKind Kind, long Serial);
