using System.Runtime.InteropServices;
using CreditStream.Engine.Memory;
using CreditStream.Pricing.Longstaff;

namespace CreditStream.Engine.Issuers;

/// <summary>The full model's liquidity premium γ, for an issuer that has just been evaluated.</summary>
/// <remarks>One instance serves one engine.</remarks>
internal sealed class LongstaffLiquidity(EngineSettings settings)
{
    // The search starts from the non-default spread, kept within the range in which it converges.
    private const double MinGuess = -0.1;
    private const double MaxGuess = 1;

    private readonly GridModel _defaultModel = new(new LongstaffModel(settings.Cir, settings.Eta));
    private readonly List<GridBond> _bonds = [];

    /// <summary>Null when no γ fits.</summary>
    public BasisPoints? Solve(IssuerState issuer, in IssuerSpread spread)
    {
        Prefetcher.LoadBonds(issuer.Bracket.Members);
        _bonds.Clear();
        foreach (ref readonly var member in issuer.Bracket.Members)
        {
            if (member.Bond.Cache.OnGrid(member.Bond, spread.RisklessCurve) is not { } bond)
            {
                return null;
            }

            _bonds.Add(bond);
        }

        var intensity = new BasisPoints(spread.DefaultIntensityBp).ToRate();
        var recovery = RecoveryRate.FromFraction(spread.Recovery);
        var guess = Math.Clamp(new BasisPoints(spread.NonDefaultBp).ToRate().Fraction, MinGuess, MaxGuess);
        var model = issuer.ModelOf(spread)?.OnGrid ?? _defaultModel;
        var bonds = CollectionsMarshal.AsSpan(_bonds);
        var gamma = LiquidityFit.Solve(model, bonds, intensity.Fraction, recovery.Loss, guess);
        return double.IsFinite(gamma) ? Rate.FromFraction(gamma).ToBasisPoints() : null;
    }
}
