using System.Runtime.CompilerServices;
using CreditStream.Engine.Bonds;

namespace CreditStream.Engine.Issuers;

/// <summary>What the counterparty adjustment makes of an issuer's spreads over the two curves.</summary>
/// <param name="RisklessCurve">The curve that the bonds are measured over.</param>
/// <param name="Premium">What is added to the CDS premium.</param>
/// <param name="Cautions">What a reader should know about that.</param>
internal readonly record struct CounterpartyCorrection(CurveKind RisklessCurve, BasisPoints Premium, Cautions Cautions)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CounterpartyCorrection Of(in LineFit fit, CounterpartyAdjustment adjustment)
    {
        if (adjustment == CounterpartyAdjustment.Off)
        {
            return default;
        }

        if (fit.SwapSpread is not { } swapSpread)
        {
            return new(CurveKind.Benchmark, default, Cautions.NoSwapCurve);
        }

        // Swap rates carry the credit of the banks that sell protection, so their gap to government yields stands for
        // it.
        var proxy = fit.Spread - swapSpread;
        return adjustment switch
        {
            _ when proxy.Bp >= 0 => new(CurveKind.Benchmark, proxy, Cautions.None),
            CounterpartyAdjustment.Auto => new(CurveKind.Swap, default, Cautions.None),
            CounterpartyAdjustment.Floor => new(CurveKind.Benchmark, default, Cautions.NegativeCounterparty),
            _ => new(CurveKind.Benchmark, proxy, Cautions.NegativeCounterparty),
        };
    }
}
