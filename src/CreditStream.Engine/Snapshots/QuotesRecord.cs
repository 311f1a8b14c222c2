using CreditStream.Engine.Issuers;
using CreditStream.Engine.Marks;
using CreditStream.Pricing.Cir;

namespace CreditStream.Engine.Snapshots;

/// <summary>What a tick can change about an issuer, as a state record.</summary>
/// <remarks>Spreads are stored and not worked out again, because their curves may be gone.</remarks>
internal static class QuotesRecord
{
    // The two five-year quotes have these names in the list of quotes in points upfront. Others go by their tenors.
    private const string LatestCds = "latest";
    private const string PriorCds = "prior";

    public static void Write(IFieldWriter fields, IssuerState issuer)
    {
        fields.WriteIssuer(issuer);
        fields.WriteTimeUnlessUnset("as_of", issuer.AsOf);
        fields.WriteTimeUnlessUnset("last_widening", issuer.Jumps.LastWidening);
        fields.WriteTimeUnlessUnset("last_tightening", issuer.Jumps.LastTightening);
        fields.WriteList("instruments", QuotedInstruments(issuer), InstrumentFields.Write);
        fields.WriteList("other_tenors", issuer.OtherTenors, WriteTenor);
        fields.WriteList("parameters", AllParameters(issuer), WriteParameters);
        AlertFields.Write(fields, issuer.Alerts);
        fields.WriteList("upfront", Upfronts(issuer), WriteUpfront);
        fields.WriteTimeUnlessUnset("longstaff_at", issuer.LongstaffAt);
        fields.WriteTimeUnlessUnset("fitted_through", issuer.Window.FittedThrough);
        fields.WriteChoice("calibration", issuer.Window.Outcome);
        fields.WriteWhole("last_version", issuer.Window.LastVersion);
        AlertFields.WriteCorrections(fields, issuer.Alerts.Corrections);
        fields.WriteFlag("basis_is_current", !issuer.IsBasisDue);
        AlertFields.WriteSlowBaseline(fields, issuer.Alerts.Slow);
    }

    public static void Restore(IFieldReader fields, Book book)
    {
        var issuer = fields.ReadIssuer(book);
        var asOf = fields.ReadTimeOrUnset("as_of");
        issuer.Jumps.LastWidening = fields.ReadTimeOrUnset("last_widening");
        issuer.Jumps.LastTightening = fields.ReadTimeOrUnset("last_tightening");
        issuer.Jumps.MayHaveHeldQuotes = true;
        var instruments = fields.ReadList("instruments", item => InstrumentFields.Restore(item, issuer, book));
        issuer.OtherTenors.AddRange(fields.ReadList("other_tenors", item => ReadTenor(item, issuer)));
        issuer.PendingParameters.AddRange(fields.ReadList("parameters", item => ReadParameters(item, issuer.Key)));
        AlertFields.Restore(fields, issuer.Alerts);
        foreach (var upfront in fields.ReadList("upfront", ReadUpfront))
        {
            RestoreUpfront(issuer, upfront);
        }

        issuer.LongstaffAt = fields.ReadTimeOrUnset("longstaff_at");
        issuer.Window.FittedThrough = fields.ReadTimeOrUnset("fitted_through");
        issuer.Window.Outcome = fields.ReadChoice<CalibrationOutcome>("calibration");
        issuer.Window.LastVersion = fields.RequireWhole("last_version");
        issuer.Alerts.Corrections = AlertFields.ReadCorrections(fields);
        if (!fields.ReadFlag("basis_is_current"))
        {
            book.NoteBasisDue(issuer);
        }

        issuer.Alerts.Slow = AlertFields.ReadSlowBaseline(fields);

        // This also puts the parameters that were in force back in force.
        issuer.AdvanceTo(asOf);

        var newestQuote = instruments
            .Select(instrument => instrument.LatestTime)
            .Concat(issuer.OtherTenors.Select(quote => quote.Mark.Time))
            .Append(asOf)
            .Max();
        issuer.Market.NoteQuote(issuer, newestQuote);
    }

    private static IEnumerable<Instrument> QuotedInstruments(IssuerState issuer)
    {
        if (issuer.Cds.Latest.Exists)
        {
            yield return issuer.Cds;
        }

        foreach (var bond in issuer.Bonds)
        {
            if (bond.Latest.Exists)
            {
                yield return bond;
            }
        }
    }

    private static void WriteTenor(IFieldWriter fields, TenorMark quote)
    {
        fields.WriteText("tenor", quote.Tenor.ToString());
        fields.WriteTime("time", quote.Mark.Time);
        fields.WriteNumber("spread_bp", StoredMark.ToNumber(quote.Mark.Spread));
        fields.WriteNumber("recovery", quote.Mark.Recovery.Fraction);
        fields.WriteNumber("five_year_bp", quote.Anchor?.Bp);
    }

    private static TenorMark ReadTenor(IFieldReader fields, IssuerState issuer)
    {
        var tenor = fields.RequireTenor("tenor");
        var time = fields.RequireTime("time");
        var spread = StoredMark.ToSpread(fields.RequireNumber("spread_bp"));
        var recovery = RecoveryRate.FromFraction(fields.RequireNumber("recovery"));
        var quote = new TenorMark(tenor, new CdsMark(time, recovery) { Spread = spread });
        return fields.ReadNumber("five_year_bp") is { } anchorBp
            ? quote with
            {
                Anchor = new BasisPoints(anchorBp),
            }
            : quote.AnchoredTo(issuer.Cds);
    }

    private static IEnumerable<ModelParameters> AllParameters(IssuerState issuer) =>
        issuer.Parameters is { } inForce ? issuer.PendingParameters.Prepend(inForce) : issuer.PendingParameters;

    private static void WriteParameters(IFieldWriter fields, ModelParameters parameters)
    {
        fields.WriteTime("effective_time", parameters.EffectiveTime);
        fields.WriteWhole("version", parameters.Version);
        fields.WriteNumber("alpha", parameters.Cir.Alpha);
        fields.WriteNumber("beta", parameters.Cir.Beta);
        fields.WriteNumber("sigma", parameters.Cir.Sigma);
        fields.WriteNumber("eta", parameters.Eta);
        fields.WriteNumber("rmse_bp", parameters.RmseBp);
        fields.WriteWhole("sample_size", parameters.SampleSize);
    }

    private static ModelParameters ReadParameters(IFieldReader fields, IssuerKey issuer)
    {
        var effectiveTime = fields.RequireTime("effective_time");
        var version = fields.RequireWhole("version");
        var alpha = fields.RequireNumber("alpha");
        var beta = fields.RequireNumber("beta");
        var sigma = fields.RequireNumber("sigma");
        var eta = fields.RequireNumber("eta");
        var cir = new CirParameters(alpha, beta, sigma);
        CirChecks.ThrowIfInvalid(cir);
        return new ModelParameters(effectiveTime, issuer.Id, issuer.Currency, version, cir, eta)
        {
            RmseBp = fields.ReadNumber("rmse_bp"),
            SampleSize = (int?)fields.ReadWhole("sample_size"),
        };
    }

    private static IEnumerable<NamedUpfront> Upfronts(IssuerState issuer)
    {
        if (issuer.Cds.Latest.Upfront is { } latest)
        {
            yield return new NamedUpfront(LatestCds, latest);
        }

        if (issuer.Cds.Prior.Upfront is { } prior)
        {
            yield return new NamedUpfront(PriorCds, prior);
        }

        foreach (var (tenor, mark) in issuer.OtherTenors)
        {
            if (mark.Upfront is { } upfront)
            {
                yield return new NamedUpfront(tenor.ToString(), upfront);
            }
        }
    }

    private static void WriteUpfront(IFieldWriter fields, NamedUpfront upfront)
    {
        fields.WriteText("of", upfront.Name);
        fields.WriteNumber("upfront_pct", upfront.Quote.PointsPct);
        fields.WriteNumber("coupon_bp", upfront.Quote.CouponBp);
    }

    private static NamedUpfront ReadUpfront(IFieldReader fields) =>
        new(
            fields.RequireText("of"),
            new UpfrontQuote(fields.RequireNumber("upfront_pct"), fields.RequireNumber("coupon_bp"))
        );

    private static void RestoreUpfront(IssuerState issuer, NamedUpfront upfront)
    {
        var cds = issuer.Cds;
        if (upfront.Name == LatestCds)
        {
            cds.Restore(cds.Latest with { Upfront = upfront.Quote }, cds.Prior, cds.IsHeld, cds.ConfirmedDirection);
            return;
        }

        if (upfront.Name == PriorCds)
        {
            cds.ReplacePrior(cds.Prior with { Upfront = upfront.Quote });
            return;
        }

        var index = issuer.OtherTenors.FindIndex(quote => quote.Tenor.ToString() == upfront.Name);
        if (index < 0)
        {
            throw new FormatException(Problem.Invalid("of", upfront.Name, "one of the issuer's CDS quotes").Detail);
        }

        var stored = issuer.OtherTenors[index];
        issuer.OtherTenors[index] = stored with { Mark = stored.Mark with { Upfront = upfront.Quote } };
    }

    private readonly record struct NamedUpfront(string Name, UpfrontQuote Quote);
}
