using CreditStream.Formats.Rows;

namespace CreditStream.Formats.Mappings;

/// <summary>The outcomes of calibrations to rows of <c>calibrations</c>.</summary>
internal static class CalibrationRows
{
    public static Row Fill(this Row row, CalibrationResult result)
    {
        row.Start();
        row.Put("time", result.Time);
        row.Put("issuer", result.Issuer.Id);
        row.Put("currency", result.Issuer.Currency);
        row.Put("outcome", result.Outcome.Word());
        row.PutWhole("sample_size", result.SampleSize);
        row.Put("previous_rmse_bp", result.PreviousRmseBp);
        row.Put("rmse_bp", result.RmseBp);
        row.Put("previous_cds_error_bp", result.PreviousCdsErrorBp);
        row.Put("cds_error_bp", result.CdsErrorBp);
        return row;
    }
}
