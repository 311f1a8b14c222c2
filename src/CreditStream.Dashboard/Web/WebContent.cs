using CreditStream.Dashboard.Board;
using Prometheus;

namespace CreditStream.Dashboard.Web;

/// <summary>What a web server shows, and to whom.</summary>
internal sealed record WebContent
{
    /// <summary>Null leaves out the dashboard and its API.</summary>
    public MarketBoard? Board { get; init; }

    public CollectorRegistry? Metrics { get; init; }

    /// <summary>Gives null while the process is alive.</summary>
    public Func<string?> WhyDead { get; init; } = () => null;

    /// <summary>Gives null while the process is doing its job.</summary>
    public Func<string?> WhyNotReady { get; init; } = () => null;

    /// <summary>Gives null while the board is being kept current.</summary>
    public Func<string?> BoardTrouble { get; init; } = () => null;

    /// <summary>Gives the readers of the outputs that this process runs.</summary>
    public Func<IReadOnlyList<ReaderStatus>> Readers { get; init; } = () => [];

    public string? Token { get; init; }

    /// <summary>Takes secrets out of text that describes a failure.</summary>
    public Func<string, string> Hide { get; init; } = text => text;
}

/// <summary>One reader of the outputs.</summary>
/// <param name="Name">What it reads them for.</param>
/// <param name="Trouble">What keeps it from its job, or null.</param>
/// <param name="Skipped">How many records it could not use.</param>
internal sealed record ReaderStatus(string Name, string? Trouble, long Skipped);
