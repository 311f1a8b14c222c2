using CreditStream.Application.Pipeline;
using CreditStream.Files.Markets;
using CreditStream.Files.Results;
using CreditStream.Formats.Encodings;
using CreditStream.Formats.Inputs;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;

namespace CreditStream.Application.Replays;

/// <summary>Writes a replay's calibrations, and gives the engine their parameters before the next day begins.</summary>
internal sealed class ReplayCalibrations
{
    public const string FileName = "calibrations.csv";

    private readonly SpreadPipeline _engine;
    private readonly CsvRowWriter _calibrations;
    private readonly MarketFolderWriter _parameters;
    private readonly Row _row = new(Layouts.Calibration);
    private readonly Dictionary<IssuerKey, CalibrationResult> _latest = [];

    public ReplayCalibrations(MarketPipeline pipeline, SpreadPipeline engine, OutputFolder output)
    {
        _engine = engine;
        _calibrations = output.CreateCsv(FileName, CsvRowWriter.Columns(Layouts.Calibration));
        _parameters = new MarketFolderWriter(output).Including(EventKind.Parameters);
        pipeline.Calibrations.Subscribe(Take);
    }

    /// <summary>Each issuer's last calibration.</summary>
    public IReadOnlyCollection<CalibrationResult> Latest => _latest.Values;

    private void Take(Calibrated calibrated)
    {
        if (calibrated.Parameters is { } parameters)
        {
            var marketEvent = MarketEvent.From(parameters);
            _engine.OnNext(new Input(marketEvent) { IsUnreported = true });
            _parameters.Write(marketEvent);
        }

        _calibrations.Write(_row.Fill(calibrated.Result));
        _latest[calibrated.Result.Issuer] = calibrated.Result;
    }
}
