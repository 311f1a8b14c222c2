using CreditStream.Formats.Rows;
using CreditStream.Models;
using CreditStream.Models.Issuers;
using CreditStream.Models.Runs;

namespace CreditStream.Formats.Mappings;

/// <summary>The second opinions' own records to and from rows of <c>equity-quotes</c> and <c>model-views</c>.</summary>
internal static class OpinionRows
{
    public static Row Fill(this Row row, EquityQuote quote)
    {
        row.Start();
        row.Put("time", quote.Time);
        row.Put("issuer", quote.Issuer);
        row.Put("price", quote.Share.Price);
        row.Put("volatility", quote.Share.Volatility);
        row.Put("debt_per_share", quote.Share.DebtPerShare);
        return row;
    }

    public static EquityQuote ReadEquity(Row row, IssuerNames names)
    {
        row.Start();
        var time = row.Time("time");
        var issuer = row.Text("issuer");
        var price = row.Number("price");
        var volatility = row.Number("volatility");
        var debtPerShare = row.Number("debt_per_share");
        return new EquityQuote(time, names.IdOf(issuer), new EquitySnapshot(price, volatility, debtPerShare));
    }

    public static Row Fill(this Row row, ModelView view)
    {
        row.Start();
        row.Put("time", view.Time);
        row.Put("issuer", view.Issuer);
        row.Put("currency", view.Currency);
        row.Put("model", view.Model);
        row.Put("name", view.Name);
        row.Put("subject", view.Subject);
        row.Put("value", view.Value);
        row.Put("standard_error", view.StandardError);
        row.Put("error", view.Error);
        row.Put("flags", view.Doubts.Words());
        return row;
    }

    public static ModelView ReadView(Row row)
    {
        row.Start();
        var time = row.Time("time");
        var issuer = row.TextOrNull("issuer");
        var currency = row.TextOrNull("currency");
        var model = row.Text("model");
        var name = row.Text("name");
        var subject = row.TextOrNull("subject");
        var value = row.NumberOrNull("value");
        var standardError = row.NumberOrNull("standard_error");
        var error = row.TextOrNull("error");
        return new ModelView(time, issuer, currency, model, name, subject, value, standardError, error)
        {
            Doubts = Vocabulary<FitDoubts>.Read(row.Words("flags")),
        };
    }
}
