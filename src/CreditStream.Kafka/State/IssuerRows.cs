namespace CreditStream.Kafka;

/// <summary>An issuer's state to and from rows. Spreads are stored, not struck again, because their curves may be gone.</summary>
internal static class IssuerRows
{
    public static readonly Layout Terms = Layout.Load("state/state-terms");
    public static readonly Layout Quotes = Layout.Load("state/state-quotes");

    public static Row FillTerms(Row row, IssuerState issuer) =>
        row.Start()
            .Put("issuer", issuer.Id)
            .Put("currency", issuer.Currency)
            .Put("bonds", issuer.Bonds, (item, bond) => item.Put("bond_id", bond.Bond.Id).PutTerms(bond.Bond));

    public static Row FillQuotes(Row row, IssuerState issuer)
    {
        var instruments = row.Start()
            .Put("issuer", issuer.Id)
            .Put("currency", issuer.Currency)
            .PutUnlessUnset("as_of", issuer.AsOf)
            .PutUnlessUnset("last_widening", issuer.Jumps.LastWidening)
            .PutUnlessUnset("last_tightening", issuer.Jumps.LastTightening)
            .PutList("instruments");
        Add(row, instruments, null, issuer.Cds);
        foreach (var bond in issuer.Bonds)
        {
            Add(row, instruments, bond.Bond.Id, bond);
        }

        return row.Put("other_tenors", issuer.OtherTenors, (item, quote) =>
                item.Put("tenor", quote.Tenor.ToString())
                    .Put("time", quote.Mark.Time)
                    .Put("spread_bp", quote.Mark.SpreadBp)
                    .Put("recovery", quote.Mark.Recovery)
            )
            .Put<ModelParameters>(
                "parameters",
                issuer.Parameters is { } current ? [current, .. issuer.PendingParameters] : issuer.PendingParameters,
                (item, parameters) =>
                    item.Put("effective_time", parameters.EffectiveTime)
                        .PutWhole("version", parameters.Version)
                        .PutValues(parameters)
            )
            .PutMonitor(issuer.Alerts)
            .PutUpfronts(issuer)
            .PutUnlessUnset("longstaff_at", issuer.LongstaffAt)
            .PutUnlessUnset("fitted_through", issuer.Window.FittedThrough)
            .Put("calibration", issuer.Window.Outcome?.Word())
            .PutWhole("last_version", issuer.Window.LastVersion);
    }

    public static Problem? RestoreTerms(Row row, Book book)
    {
        if (!book.TryOpenIssuer(row.Start().Text("issuer"), row.Text("currency"), out var issuer, out var problem))
        {
            return problem;
        }

        row.List("bonds", item =>
            book.AddBond(
                issuer,
                InputRows.ReadTerms(item, item.Text("bond_id"), issuer.Id, issuer.Currency, ref problem)
            )
        );
        return problem;
    }

    public static Problem? RestoreQuotes(Row row, Book book)
    {
        if (!book.TryOpenIssuer(row.Start().Text("issuer"), row.Text("currency"), out var issuer, out var problem))
        {
            return problem;
        }

        var asOf = row.TimeOrUnset("as_of");
        issuer.Jumps = new JumpGuard
        {
            LastWidening = row.TimeOrUnset("last_widening"),
            LastTightening = row.TimeOrUnset("last_tightening"),
            MayHold = true,
        };
        row.List("instruments", item =>
        {
            var id = item.TextOrNull("bond_id");
            if ((id is null ? issuer.Cds : book.FindBond(id)) is not { } instrument)
            {
                return problem = Problem.Invalid("bond_id", id, "a bond in the issuer's terms");
            }

            (instrument.IsHeld, instrument.ConfirmedDirection) = (
                item.Flag("held"),
                (int)item.Whole("confirmed_direction")
            );
            instrument.Latest = MarkOf(
                item.TimeOrUnset("latest_time"),
                item.Number("latest_quoted"),
                item.Flag("latest_is_yield"),
                item.Number("latest_spread_bp"),
                item.Number("latest_swap_spread_bp")
            );
            instrument.Prior = MarkOf(
                item.TimeOrUnset("prior_time"),
                item.Number("prior_quoted"),
                item.Flag("prior_is_yield"),
                item.Number("prior_spread_bp"),
                item.Number("prior_swap_spread_bp")
            );
            if (instrument is BondState bond)
            {
                (bond.BaselineOffsetBp, bond.BaselineSeenAt) = (
                    item.Number("baseline_offset_bp"),
                    item.Whole("baseline_seen_at")
                );
            }

            issuer.Market.NoteQuote(issuer, instrument.Latest.Time);
            return null;
        });
        issuer.OtherTenors.AddRange(row.List("other_tenors", item => (
                    InputRows.ReadTenor(item, ref problem),
                    new Mark
                    {
                        Time = item.Time("time"),
                        SpreadBp = item.Number("spread_bp"),
                        Quoted = item.Number("recovery"),
                        SwapSpreadBp = double.NaN,
                    }
                )));
        issuer.PendingParameters.AddRange(
            row.List("parameters", item =>
                InputRows.ReadValues(
                    item,
                    item.Time("effective_time"),
                    issuer.Id,
                    issuer.Currency,
                    item.Whole("version")
                )
            )
        );
        row.ReadMonitor(issuer.Alerts);
        row.List("upfront", item =>
            MarkNamed(issuer, item.Text("of")).Upfront = new UpfrontQuote(
                item.Number("upfront_pct"),
                item.Number("coupon_bp")
            )
        );
        (issuer.LongstaffAt, issuer.Window.FittedThrough) = (
            row.TimeOrUnset("longstaff_at"),
            row.TimeOrUnset("fitted_through")
        );
        issuer.Window.Outcome = row.TextOrNull("calibration") is { } outcome
            ? Vocabulary<CalibrationOutcome>.Read(outcome)
            : null;
        issuer.Window.LastVersion = row.Whole("last_version");
        issuer.OtherTenors.ForEach(quote => issuer.Market.NoteQuote(issuer, quote.Mark.Time));
        issuer.AdvanceTo(asOf);
        issuer.Market.NoteQuote(issuer, asOf);
        return problem;
    }

    private static Row PutUpfronts(this Row row, IssuerState issuer)
    {
        var list = row.PutList("upfront");
        void Put(string name, UpfrontQuote upfront) =>
            row.AddItem(list).Put("of", name).Put("upfront_pct", upfront.PointsPct).Put("coupon_bp", upfront.CouponBp);
        for (var i = -2; i < issuer.OtherTenors.Count; i++)
        {
            if (
                (
                    i == -2 ? issuer.Cds.Latest
                    : i == -1 ? issuer.Cds.Prior
                    : issuer.OtherTenors[i].Mark
                ).Upfront is
                { } upfront
            )
            {
                Put(
                    i == -2 ? "latest"
                        : i == -1 ? "prior"
                        : issuer.OtherTenors[i].Tenor.ToString(),
                    upfront
                );
            }
        }

        return row;
    }

    private static ref Mark MarkNamed(IssuerState issuer, string name) =>
        ref name == "latest"
            ? ref issuer.Cds.Latest
            : ref name == "prior"
                ? ref issuer.Cds.Prior
                : ref System
                    .Runtime.InteropServices.CollectionsMarshal.AsSpan(issuer.OtherTenors)[
                        issuer.OtherTenors.FindIndex(quote => quote.Tenor.ToString() == name)
                    ]
                    .Mark;

    private static void Add(Row row, Field instruments, string? bondId, Instrument instrument)
    {
        if (instrument.Latest.Exists)
        {
            ref Mark latest = ref instrument.Latest,
                prior = ref instrument.Prior;
            row.AddItem(instruments)
                .Put("bond_id", bondId)
                .Put("held", instrument.IsHeld)
                .PutWhole("confirmed_direction", instrument.ConfirmedDirection)
                .Put("latest_time", latest.Time)
                .Put("latest_quoted", latest.Quoted)
                .Put("latest_is_yield", latest.Type == QuoteType.Yield)
                .Put("latest_spread_bp", latest.SpreadBp)
                .Put("latest_swap_spread_bp", latest.SwapSpreadBp)
                .PutUnlessUnset("prior_time", prior.Time)
                .Put("prior_quoted", prior.Quoted)
                .Put("prior_is_yield", prior.Type == QuoteType.Yield)
                .Put("prior_spread_bp", prior.SpreadBp)
                .Put("prior_swap_spread_bp", prior.SwapSpreadBp)
                .Put("baseline_offset_bp", (instrument as BondState)?.BaselineOffsetBp ?? 0)
                .PutWhole("baseline_seen_at", (instrument as BondState)?.BaselineSeenAt ?? 0);
        }
    }

    private static Mark MarkOf(DateTime time, double quoted, bool isYield, double spreadBp, double swapSpreadBp) =>
        new()
        {
            Time = time,
            Quoted = quoted,
            Type = isYield ? QuoteType.Yield : QuoteType.Price,
            SpreadBp = spreadBp,
            SwapSpreadBp = swapSpreadBp,
        };
}
