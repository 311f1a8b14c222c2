namespace CreditStream.Files.Imports;

/// <summary>What a report in a FINRA TRACE file says of its trade.</summary>
internal enum TraceStatus
{
    Ordinary,
    Correction,

    /// <summary>A cancellation or a reversal of another report.</summary>
    Withdrawal,

    /// <summary>The reporter marked the price as away from the market.</summary>
    SpecialPrice,
}
