namespace CreditStream.Files.Imports;

/// <summary>One report of a trade in a FINRA TRACE file.</summary>
/// <param name="Quote">The trade as a bond quote.</param>
/// <param name="Status">What the report does.</param>
/// <param name="Size">The face amount, or 0 if it cannot be read.</param>
/// <param name="Details">The bond, time, price, quantity and side, which a cancellation or reversal repeats.</param>
internal sealed record TraceTrade(Input Quote, TraceStatus Status, double Size, string Details);
