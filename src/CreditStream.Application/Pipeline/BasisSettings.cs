namespace CreditStream.Application.Pipeline;

/// <summary>Whether and how often hazard curves and bonds' basis are published.</summary>
internal sealed record BasisSettings
{
    public bool IsOn { get; init; } = true;

    /// <summary>The least time between two of a worker's rounds. A replay has one at each close.</summary>
    public TimeSpan Interval { get; init; } = TimeSpan.FromSeconds(10);
}
