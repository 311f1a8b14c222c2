using CreditStream.Engine.Alerts;
using CreditStream.Engine.Bonds;
using CreditStream.Engine.Issuers;
using CreditStream.Engine.Marks;

namespace CreditStream.Engine.Snapshots;

/// <summary>The quotes of one bond, or of the five-year CDS, within a <see cref="QuotesRecord"/>.</summary>
internal static class InstrumentFields
{
    private static readonly MarkNames Latest = new("latest");
    private static readonly MarkNames Prior = new("prior");

    public static void Write(IFieldWriter fields, Instrument instrument)
    {
        var bond = instrument as BondState;
        var (latest, prior) = MarksOf(instrument);
        fields.WriteText("bond_id", bond?.Id);
        fields.WriteFlag("held", instrument.IsHeld);
        fields.WriteWhole("confirmed_direction", instrument.ConfirmedDirection);
        WriteMark(fields, Latest, latest);
        WriteMark(fields, Prior, prior);

        var offset = bond?.Issuer.Bracket.Table.OffsetOf(bond) ?? default;
        fields.WriteNumber("baseline_offset_bp", offset.Bp);
        fields.WriteWhole("baseline_seen_at", offset.SeenAt);
        fields.WriteWhole("repeated_days", instrument.RepeatedDays);
        fields.WriteNumber("latest_quoted_spread_bp", latest.QuotedSpreadBp);
        fields.WriteNumber("prior_quoted_spread_bp", prior.QuotedSpreadBp);
    }

    /// <returns>The instrument that the fields were about.</returns>
    public static Instrument Restore(IFieldReader fields, IssuerState issuer, Book book)
    {
        var bondId = fields.ReadText("bond_id");
        var isHeld = fields.ReadFlag("held");
        var confirmedDirection = (int)fields.RequireWhole("confirmed_direction");
        var latest = ReadMark(fields, Latest);
        var prior = ReadMark(fields, Prior);
        var offsetBp = fields.RequireNumber("baseline_offset_bp");
        var seenAt = fields.RequireWhole("baseline_seen_at");
        var repeatedDays = (int)(fields.ReadWhole("repeated_days") ?? 0);
        latest = latest with { QuotedSpreadBp = fields.ReadNumber("latest_quoted_spread_bp") };
        prior = prior with { QuotedSpreadBp = fields.ReadNumber("prior_quoted_spread_bp") };
        if (bondId is null)
        {
            issuer.Cds.Restore(latest.ToCdsMark(), prior.ToCdsMark(), isHeld, confirmedDirection);
            issuer.Cds.RepeatedDays = repeatedDays;
            return issuer.Cds;
        }

        var bond = book.FindBond(bondId)
            ?? throw new FormatException(Problem.Invalid("bond_id", bondId, "a bond in the issuer's terms").Detail);
        bond.Restore(latest.ToBondMark(), prior.ToBondMark(), isHeld, confirmedDirection);
        issuer.Bracket.Table.SetOffset(bond, new BaselineOffset(offsetBp, seenAt));
        bond.RepeatedDays = repeatedDays;
        return bond;
    }

    private static (StoredMark Latest, StoredMark Prior) MarksOf(Instrument instrument)
    {
        if (instrument is BondState bond)
        {
            return (StoredMark.Of(bond.Latest), StoredMark.Of(bond.Prior));
        }

        var cds = (Instrument<CdsMark>)instrument;
        return (StoredMark.Of(cds.Latest), StoredMark.Of(cds.Prior));
    }

    private static void WriteMark(IFieldWriter fields, MarkNames names, in StoredMark mark)
    {
        fields.WriteTimeUnlessUnset(names.Time, mark.Time);
        fields.WriteNumber(names.Quoted, mark.Quoted);
        fields.WriteFlag(names.IsYield, mark.IsYield);
        fields.WriteNumber(names.Spread, mark.SpreadBp);
        fields.WriteNumber(names.Second, mark.SecondBp);
    }

    private static StoredMark ReadMark(IFieldReader fields, MarkNames names) =>
        new(
            fields.ReadTimeOrUnset(names.Time),
            fields.RequireNumber(names.Quoted),
            fields.ReadFlag(names.IsYield),
            fields.RequireNumber(names.Spread),
            fields.RequireNumber(names.Second)
        );

    /// <summary>The names are interned as literals are, so that a store can tell them by reference.</summary>
    private sealed class MarkNames(string prefix)
    {
        public string Time { get; } = string.Intern($"{prefix}_time");

        public string Quoted { get; } = string.Intern($"{prefix}_quoted");

        public string IsYield { get; } = string.Intern($"{prefix}_is_yield");

        public string Spread { get; } = string.Intern($"{prefix}_spread_bp");

        public string Second { get; } = string.Intern($"{prefix}_swap_spread_bp");
    }
}
