namespace CreditStream.Models.Runs;

/// <summary>Which second opinions are given. None is by default.</summary>
internal sealed record ModelSettings
{
    public static ModelSettings Everything { get; } = new() { CommonFactor = true, IssuerModels = ModelCatalog.All };

    public bool CommonFactor { get; init; }

    public IReadOnlyList<IIssuerModel> IssuerModels { get; init; } = [];

    /// <summary>The least time between two live evaluations of one issuer.</summary>
    public TimeSpan Interval { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>How long one model may take over one issuer.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>Whether any model is on.</summary>
    public bool IsOn => CommonFactor || IssuerModels.Count > 0;

    /// <summary>These settings with one model switched on or off. The models keep the catalog's order.</summary>
    public ModelSettings With(IIssuerModel model, bool isOn)
    {
        bool WillBeOn(IIssuerModel candidate) => candidate == model ? isOn : IssuerModels.Contains(candidate);

        return this with
        {
            IssuerModels = [.. ModelCatalog.All.Where(WillBeOn)],
        };
    }
}
