using CreditStream.Models;

namespace CreditStream.Formats;

/// <summary>The second opinions' input and output to and from rows of <c>equity-quotes</c> and <c>model-views</c>.</summary>
internal static class OpinionRows
{
    public static Row Fill(this Row row, EquityQuote quote) =>
        row.Start()
            .Put("time", quote.Time)
            .Put("issuer", quote.Issuer)
            .Put("price", quote.Share.Price)
            .Put("volatility", quote.Share.Volatility)
            .Put("debt_per_share", quote.Share.DebtPerShare);

    public static EquityQuote ReadEquity(Row row, IssuerNames names) =>
        new(
            row.Start().Time("time"),
            names.IdOf(row.Text("issuer")),
            new EquitySnapshot(row.Number("price"), row.Number("volatility"), row.Number("debt_per_share"))
        );

    public static Row Fill(this Row row, ModelView view) =>
        row.Start()
            .Put("time", view.Time)
            .Put("issuer", view.Issuer)
            .Put("currency", view.Currency)
            .Put("model", view.Model)
            .Put("name", view.Name)
            .Put("subject", view.Subject)
            .Put("value", view.Value)
            .Put("standard_error", view.StandardError)
            .Put("error", view.Error);

    public static ModelView ReadView(Row row) =>
        new(
            row.Start().Time("time"),
            row.TextOrNull("issuer"),
            row.TextOrNull("currency"),
            row.Text("model"),
            row.Text("name"),
            row.TextOrNull("subject"),
            row.NumberOrNull("value"),
            row.NumberOrNull("standard_error"),
            row.TextOrNull("error")
        );
}
