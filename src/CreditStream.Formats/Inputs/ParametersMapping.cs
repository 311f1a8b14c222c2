using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;

namespace CreditStream.Formats.Inputs;

/// <summary>An issuer's model parameters to and from rows of <c>model-parameters</c>.</summary>
internal sealed class ParametersMapping() : InputMapping(Layouts.Parameters)
{
    public static ModelParameters ReadParameters(Row row)
    {
        var effectiveTime = row.Time("effective_time");
        var issuer = row.Text("issuer");
        var currency = row.ReadCurrency();
        var version = row.Whole("version");
        return ReadValues(row, effectiveTime, issuer, currency, version);
    }

    /// <summary>Reads the fields from <c>alpha</c> to <c>sample_size</c>, which an issuer's status has too.</summary>
    public static ModelParameters ReadValues(Row row, DateTime time, string issuer, string currency, long version)
    {
        var alpha = row.Number("alpha");
        var beta = row.Number("beta");
        var sigma = row.Number("sigma");
        var eta = row.Number("eta");
        var rmseBp = row.NumberOrNull("rmse_bp");
        var sampleSize = row.IntOrNull("sample_size");

        var cir = new CirParameters(alpha, beta, sigma);
        return new ModelParameters(time, issuer, currency, version, cir, eta)
        {
            RmseBp = rmseBp,
            SampleSize = sampleSize,
        };
    }

    /// <summary>Puts the fields that <see cref="ReadValues"/> reads.</summary>
    public static void PutValues(Row row, ModelParameters parameters)
    {
        row.Put("alpha", parameters.Cir.Alpha);
        row.Put("beta", parameters.Cir.Beta);
        row.Put("sigma", parameters.Cir.Sigma);
        row.Put("eta", parameters.Eta);
        row.Put("rmse_bp", parameters.RmseBp);
        row.PutWhole("sample_size", parameters.SampleSize);
    }

    public override MarketEvent Read(Row row, ref Problem? problem) => MarketEvent.From(ReadParameters(row));

    public override Row Fill(Row row, in MarketEvent e)
    {
        var parameters = e.Parameters;
        row.Put("effective_time", parameters.EffectiveTime);
        row.Put("issuer", parameters.Issuer);
        row.Put("currency", parameters.Currency);
        row.PutWhole("version", parameters.Version);
        PutValues(row, parameters);
        return row;
    }

    public override string KeyOf(in MarketEvent e) => RecordKeys.OfIssuer(e.Parameters.Issuer, e.Parameters.Currency);

    public override MarketEvent ResolveIssuer(in MarketEvent e, IssuerNames names)
    {
        var parameters = e.Parameters;
        return MarketEvent.From(parameters with { Issuer = names.IdOf(parameters.Issuer) });
    }
}
