using System.Runtime.InteropServices;

namespace CreditStream.Engine;

/// <summary>The full model's liquidity premium for an issuer that has just been evaluated. One instance serves one engine.</summary>
internal sealed class LongstaffLiquidity(EngineSettings settings)
{
    private readonly GridModel _defaultModel = new(new LongstaffModel(settings.Cir, settings.Eta));
    private readonly List<GridBond> _bonds = [];

    /// <summary>In basis points, or null when no γ fits.</summary>
    public double? Solve(IssuerState issuer, in IssuerSpread spread)
    {
        Lookahead.LoadForLongstaff(issuer.Set.Members);
        _bonds.Clear();
        foreach (ref readonly var member in issuer.Set.Members)
        {
            if (member.Bond.OnGrid() is not { } bond)
            {
                return null;
            }

            _bonds.Add(bond);
        }

        var gamma = LiquidityFit.Solve(
            issuer.OwnModel ?? _defaultModel,
            CollectionsMarshal.AsSpan(_bonds),
            spread.DefaultIntensityBp / 1e4,
            1 - spread.Recovery,
            Math.Clamp(spread.NonDefaultBp / 1e4, -0.1, 1)
        );
        return double.IsFinite(gamma) ? 1e4 * gamma : null;
    }
}
