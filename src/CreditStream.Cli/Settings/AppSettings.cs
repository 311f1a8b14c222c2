using CreditStream.Models;
using Microsoft.Extensions.Logging;

namespace CreditStream.Cli;

/// <summary>Everything that can be set. <see cref="SettingTable"/> names and checks each.</summary>
internal sealed class AppSettings
{
    /// <summary>What is wrong with each environment variable that was ignored.</summary>
    public List<string> Warnings { get; } = [];

    public string? Bootstrap { get; set; }

    public string TopicPrefix { get; set; } = "creditstream.";

    public string InstanceId { get; set; } = Environment.MachineName;

    public string? Urls { get; set; }

    public string? HttpToken { get; set; }

    public bool Dashboard { get; set; } = true;

    public string? WebhookUrl { get; set; }

    public string? WebhookToken { get; set; }

    public string? RegistryUrl { get; set; }

    public Dictionary<string, string> Kafka { get; } = [];

    public Dictionary<string, string> Registry { get; } = [];

    public EngineSettings Model { get; set; } = new();

    public AlertSettings Alerts
    {
        get => Model.Alerts;
        set => Model = Model with { Alerts = value };
    }

    public AlertThresholds Thresholds
    {
        get => Alerts.Thresholds;
        set => Alerts = Alerts with { Thresholds = value };
    }

    public CalibrationSettings Calibration
    {
        get => Model.Calibration;
        set => Model = Model with { Calibration = value };
    }

    public ModelSettings Opinions { get; set; } = new();

    public IReadOnlyDictionary<string, QuantoSettings> Quanto { get; set; } = new Dictionary<string, QuantoSettings>();

    public ReadOptions Files { get; set; } = new();

    public string? IssuersFile { get; set; }

    public WorkerOptions Worker { get; set; } = new();

    public int MaxIssuerSeries { get; set; } = 500;

    public LogLevel LogLevel { get; set; } = LogLevel.Information;

    /// <summary>Null leaves it to the command and the terminal.</summary>
    public bool? LogAsJson { get; set; }
}
