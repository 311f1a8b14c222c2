using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;

namespace CreditStream.Files.Rules;

/// <summary>A zero rate has no coupons, so nothing about them matters to it.</summary>
internal sealed class CurveRules : RowRules
{
    public override bool Matters(Field field, Row row)
    {
        var point = row.Items(row.Layout["points"])[0];
        return field.Name != "frequency" || Vocabulary<RateType>.Read(point.GetText("quote_type")) == RateType.Par;
    }
}
