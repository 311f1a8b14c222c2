using CreditStream.Application.Workers;
using CreditStream.Dashboard.Board;
using CreditStream.History.Writing;
using CreditStream.Models.Runs;

namespace CreditStream.Application.Hosting;

/// <summary>What a service runs, and how.</summary>
internal sealed record ServiceSettings
{
    public required string InstanceId { get; init; }

    public required WorkerOptions Worker { get; init; }

    /// <summary>The most issuers that get series of their own in the metrics.</summary>
    public required int MaxIssuerSeries { get; init; }

    /// <summary>Null leaves out the dashboard.</summary>
    public required MarketBoard? Board { get; init; }

    /// <summary>Null keeps no history.</summary>
    public required HistoryWriter? History { get; init; }

    /// <summary>Null leaves out the webhook.</summary>
    public required Uri? WebhookUrl { get; init; }

    public required string? WebhookToken { get; init; }

    public required ModelSettings Opinions { get; init; }
}
