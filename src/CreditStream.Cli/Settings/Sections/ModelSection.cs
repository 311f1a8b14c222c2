namespace CreditStream.Cli.Settings.Sections;

/// <summary>The <c>model.*</c> settings, of the engine's own model.</summary>
internal static class ModelSection
{
    public static readonly Setting[] All =
    [
        Setting.Number(
            "model.alpha",
            "α, the drift of the CIR default intensity when it is zero.",
            min: 0,
            max: 10,
            get: settings => settings.Cir.Alpha,
            set: (settings, value) => settings.Cir = settings.Cir with { Alpha = value }
        ),
        Setting.Number(
            "model.beta",
            "β, the mean reversion of that intensity.",
            min: 0,
            max: 50,
            get: settings => settings.Cir.Beta,
            set: (settings, value) => settings.Cir = settings.Cir with { Beta = value }
        ),
        Setting.Number(
            "model.sigma",
            "σ, the volatility of that intensity.",
            min: 0,
            max: 10,
            get: settings => settings.Cir.Sigma,
            set: (settings, value) => settings.Cir = settings.Cir with { Sigma = value }
        ),
        Setting.Number(
            "model.eta",
            "η, the volatility of the liquidity process.",
            min: 0,
            max: 0.1,
            get: settings => settings.Engine.Eta,
            set: (settings, value) => settings.Engine = settings.Engine with { Eta = value }
        ),
        Setting.Number(
            "model.recovery",
            "The recovery for a CDS quote that gives none.",
            min: 0,
            max: 0.999,
            get: settings => settings.Engine.Recovery,
            set: (settings, value) => settings.Engine = settings.Engine with { Recovery = value }
        ),
        Setting.Choice(
            "model.premium",
            "The formula for the CDS premium: continuous or quarterly.",
            get: settings => settings.Engine.Premium,
            set: (settings, value) => settings.Engine = settings.Engine with { Premium = value }
        ),
        Setting.Choice(
            "model.counterparty",
            "The counterparty adjustment: auto, proxy, floor or off. With auto, the lower curve is the riskless one.",
            get: settings => settings.Engine.Counterparty,
            set: (settings, value) => settings.Engine = settings.Engine with { Counterparty = value }
        ),
        Setting.Switch(
            "model.maturity_adjustment",
            "Whether to carry a lone bond to five years along the CDS curve.",
            get: settings => settings.Engine.MaturityAdjustment,
            set: (settings, value) => settings.Engine = settings.Engine with { MaturityAdjustment = value }
        ),
        Setting.Switch(
            "model.admit_callable",
            "Whether bonds with a real call are eligible.",
            get: settings => settings.Engine.AdmitCallable,
            set: (settings, value) => settings.Engine = settings.Engine with { AdmitCallable = value }
        ),
        Setting.Switch(
            "model.keep_all_bonds",
            "Whether the regression uses every bond. Otherwise it uses the largest of each year.",
            get: settings => settings.Engine.KeepAllBonds,
            set: (settings, value) => settings.Engine = settings.Engine with { KeepAllBonds = value }
        ),
        Setting.Number(
            "model.min_amount",
            "The smallest amount outstanding of an eligible bond.",
            min: 0,
            max: 1e15,
            get: settings => settings.Engine.MinAmountOutstanding,
            set: (settings, value) => settings.Engine = settings.Engine with { MinAmountOutstanding = value }
        ),
        Setting.Number(
            "model.max_bond_age_days",
            "How old a bond quote may be and still be used.",
            min: 0,
            max: 3650,
            get: settings => settings.Engine.MaxBondAge.TotalDays,
            set: (settings, value) => settings.Engine = settings.Engine with { MaxBondAge = TimeSpan.FromDays(value) }
        ),
        Setting.Number(
            "model.max_cds_age_days",
            "How old a CDS quote may be and still be used.",
            min: 0,
            max: 3650,
            get: settings => settings.Engine.MaxCdsAge.TotalDays,
            set: (settings, value) => settings.Engine = settings.Engine with { MaxCdsAge = TimeSpan.FromDays(value) }
        ),
        Setting.Number(
            "model.hold_bp",
            "A quote is held if it moves its spread by more than both this and model.hold_share.",
            min: 0,
            max: 1e6,
            get: settings => settings.Engine.HoldBp,
            set: (settings, value) => settings.Engine = settings.Engine with { HoldBp = value }
        ),
        Setting.Number(
            "model.hold_share",
            "The second limit for holding a quote, as a fraction of the spread's level.",
            min: 0,
            max: 100,
            get: settings => settings.Engine.HoldShare,
            set: (settings, value) => settings.Engine = settings.Engine with { HoldShare = value }
        ),
        Setting.WholeNumber(
            "model.curve_history",
            "How many versions of each curve are kept for late quotes.",
            min: 1,
            max: 100_000,
            get: settings => settings.Engine.CurveHistory,
            set: (settings, value) => settings.Engine = settings.Engine with { CurveHistory = value }
        ),
        Setting.Number(
            "model.longstaff_interval_seconds",
            "The least event time between two Longstaff premia of an issuer.",
            min: 0,
            max: 1e9,
            get: settings => settings.Engine.LongstaffInterval.TotalSeconds,
            set: (settings, value) =>
                settings.Engine = settings.Engine with { LongstaffInterval = TimeSpan.FromSeconds(value) }
        ),
    ];
}
