namespace CreditStream.Models;

/// <summary>Why a fitted model's figures should not be trusted.</summary>
[Flags]
internal enum FitDoubts
{
    None = 0,

    /// <summary>The model misses the CDS curve badly.</summary>
    PoorFit = 1,

    /// <summary>The fitted firm has next to no debt, or next to no equity.</summary>
    ImplausibleLeverage = 2,
}
