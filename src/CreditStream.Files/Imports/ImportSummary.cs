using CreditStream.Files.Results;

namespace CreditStream.Files.Imports;

/// <summary>What an import did to its file, counted in rows.</summary>
internal sealed record ImportSummary(string Path, long Added, long Replaced, long Unchanged, RejectionTally Rejections);
