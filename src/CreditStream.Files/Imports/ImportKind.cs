namespace CreditStream.Files.Imports;

/// <summary>The publishers whose downloads can be imported.</summary>
internal enum ImportKind
{
    Treasury,
    Fred,
    Ecb,
    Markit,
    Trace,
}
