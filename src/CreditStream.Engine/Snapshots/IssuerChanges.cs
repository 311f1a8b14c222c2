namespace CreditStream.Engine.Snapshots;

/// <summary>Which of an issuer's records differ from its last snapshot.</summary>
[Flags]
internal enum IssuerChanges
{
    None = 0,
    Quotes = 1,
    Terms = 2,
    Window = 4,
    RetainedCurves = 8,

    /// <summary>The issuer has left the book.</summary>
    Removed = 16,
}
