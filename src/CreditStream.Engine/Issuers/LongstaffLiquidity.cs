using System.Runtime.InteropServices;
using CreditStream.Engine.Bonds;
using CreditStream.Pricing.Longstaff;

namespace CreditStream.Engine.Issuers;

/// <summary>The full model's liquidity premium γ, for an issuer that has just been evaluated.</summary>
/// <remarks>One instance serves one engine.</remarks>
internal sealed class LongstaffLiquidity(EngineSettings settings)
{
    // The search starts from the non-default spread, kept within the range in which it converges.
    private const double MinGuess = -0.1;
    private const double MaxGuess = 1;

    // Yields are expanded around round values, which most ticks leave as they are, and which a restart finds again.
    private const double IntensityStep = 0.002;
    private const double GammaStep = 0.004;

    /// <summary>Within this distance of its γ, an expansion is right to a few thousandths of a basis point.</summary>
    private const double ExpansionReach = 0.004;

    private readonly GridModel _defaultModel = new(new LongstaffModel(settings.Cir, settings.Eta));

    /// <summary>These are filled again for each full fit, which then allocates nothing.</summary>
    private readonly List<GridBond> _bonds = [];

    /// <summary>Null when no γ fits.</summary>
    public BasisPoints? Solve(IssuerState issuer, in IssuerSpread spread)
    {
        var intensity = new BasisPoints(spread.DefaultIntensityBp).ToRate().Fraction;
        var loss = RecoveryRate.FromFraction(spread.Recovery).Loss;
        var guess = Math.Clamp(new BasisPoints(spread.NonDefaultBp).ToRate().Fraction, MinGuess, MaxGuess);
        var model = issuer.ModelOf(spread)?.OnGrid ?? _defaultModel;
        var point = new MemberExpansions.Key(
            model,
            spread.RisklessCurve,
            RoundTo(intensity, IntensityStep),
            RoundTo(guess, GammaStep),
            loss
        );

        var gamma = SolveNear(point, intensity, issuer) ?? SolveInFull(point, intensity, guess, issuer);
        return double.IsFinite(gamma) ? Rate.FromFraction(gamma).ToBasisPoints() : null;
    }

    private static double RoundTo(double value, double step) => step * Math.Round(value / step);

    /// <summary>Null when the answer is too far from the point, or the grid is too coarse there.</summary>
    private static double? SolveNear(in MemberExpansions.Key point, double intensity, IssuerState issuer)
    {
        var isSmooth = point.Model.IsSmoothAt(point.Intensity, Math.Abs(point.Gamma) + ExpansionReach);
        if (!isSmooth || issuer.Bracket.Expansions.SumAt(intensity, point, issuer) is not { } squares)
        {
            return null;
        }

        var (step, isWithinReach) = squares.StepToMinimum(ExpansionReach);
        return isWithinReach ? point.Gamma + step : null;
    }

    private double SolveInFull(in MemberExpansions.Key point, double intensity, double guess, IssuerState issuer)
    {
        var members = issuer.Bracket.Members;
        for (var i = 0; i < members.Length; i++)
        {
            if (LongstaffQuote.Of(members[i].Bond, point.Riskless) is not { } quote)
            {
                return double.NaN;
            }

            if (i == _bonds.Count)
            {
                _bonds.Add(new GridBond(quote.Settled, quote.Curve, quote.Yield));
            }
            else
            {
                _bonds[i].Resolve(quote.Settled, quote.Curve);
                _bonds[i].Yield = quote.Yield;
            }
        }

        var bonds = CollectionsMarshal.AsSpan(_bonds)[..members.Length];
        return LiquidityFit.Solve(point.Model, bonds, intensity, point.Loss, guess);
    }
}
