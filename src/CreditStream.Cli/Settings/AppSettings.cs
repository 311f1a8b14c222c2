using CreditStream.Application.Pipeline;
using CreditStream.Application.Workers;
using CreditStream.Cli.Settings.Sections;
using CreditStream.Files;
using CreditStream.Models.Runs;
using Microsoft.Extensions.Logging;

namespace CreditStream.Cli.Settings;

/// <summary>The value of everything that can be set. <see cref="SettingTable"/> names and checks each.</summary>
internal sealed class AppSettings
{
    public string? Bootstrap { get; set; }

    public string TopicPrefix { get; set; } = "creditstream.";

    public string InstanceId { get; set; } = Environment.MachineName;

    public string? Urls { get; set; }

    public string? HttpToken { get; set; }

    public bool ServesDashboard { get; set; } = true;

    public string? HistoryFile { get; set; }

    public string? HistoryPostgres { get; set; }

    public TimeSpan KeepMinutesFor { get; set; } = TimeSpan.FromDays(7);

    public string? WebhookUrl { get; set; }

    public string? WebhookToken { get; set; }

    public string? RegistryUrl { get; set; }

    /// <summary>The settings that are passed through to librdkafka.</summary>
    public Dictionary<string, string> Kafka { get; } = [];

    /// <summary>The settings that are passed through to the schema registry's client.</summary>
    public Dictionary<string, string> Registry { get; } = [];

    public EngineSettings Engine { get; set; } = new();

    // The next four properties are parts of Engine. They spare each setting a nest of `with` expressions.
    public CirParameters Cir
    {
        get => Engine.Cir;
        set => Engine = Engine with { Cir = value };
    }

    public CalibrationSettings Calibration
    {
        get => Engine.Calibration;
        set => Engine = Engine with { Calibration = value };
    }

    public AlertSettings Alerts
    {
        get => Engine.Alerts;
        set => Engine = Engine with { Alerts = value };
    }

    public AlertThresholds Thresholds
    {
        get => Alerts.Thresholds;
        set => Alerts = Alerts with { Thresholds = value };
    }

    public BasisSettings Basis { get; set; } = new();

    /// <summary>The settings of the second-opinion models.</summary>
    public ModelSettings Opinions { get; set; } = new();

    /// <summary>Each issuer's quanto terms, kept to be listed. The engine has only the rules made from them.</summary>
    public Dictionary<string, QuantoSettings> Quanto { get; } = [];

    public ReadOptions Files { get; set; } = new();

    public string? IssuersFile { get; set; }

    public WorkerOptions Worker { get; set; } = new();

    public int MaxIssuerSeries { get; set; } = 500;

    public LogLevel LogLevel { get; set; } = LogLevel.Information;

    /// <summary>Null leaves the format to the command and the terminal.</summary>
    public bool? LogAsJson { get; set; }
}
