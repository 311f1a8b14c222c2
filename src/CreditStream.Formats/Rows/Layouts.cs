using CreditStream.Formats.Inputs;

namespace CreditStream.Formats.Rows;

/// <summary>The layouts of the public records, each named after its topic and file.</summary>
internal static class Layouts
{
    public static readonly Layout Bond = Layout.Load("bonds");
    public static readonly Layout BondQuote = Layout.Load("bond-quotes");
    public static readonly Layout CdsQuote = Layout.Load("cds-quotes");
    public static readonly Layout Curve = Layout.Load("curves");
    public static readonly Layout Parameters = Layout.Load("model-parameters");
    public static readonly Layout BondSpread = Layout.Load("bond-spreads");
    public static readonly Layout IssuerSpread = Layout.Load("issuer-spreads");
    public static readonly Layout IssuerStatus = Layout.Load("issuer-status");
    public static readonly Layout Alert = Layout.Load("liquidity-alerts");
    public static readonly Layout HazardNode = Layout.Load("hazard-curves");
    public static readonly Layout BondBasis = Layout.Load("bond-basis");
    public static readonly Layout Calibration = Layout.Load("calibrations");
    public static readonly Layout EquityQuote = Layout.Load("equity-quotes");
    public static readonly Layout ModelView = Layout.Load("model-views");
    public static readonly Layout Rejected = Layout.Load("rejected");

    /// <summary>The name of an input's topic, file and schema.</summary>
    public static string NameOf(EventKind kind) => For(kind).Name;

    public static Layout For(EventKind kind) => InputMapping.For(kind).Layout;
}
