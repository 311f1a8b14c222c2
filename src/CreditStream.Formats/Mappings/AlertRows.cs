using CreditStream.Formats.Rows;

namespace CreditStream.Formats.Mappings;

/// <summary>Alerts to and from rows of <c>liquidity-alerts</c>.</summary>
internal static class AlertRows
{
    public static Row Fill(this Row row, LiquidityAlert alert)
    {
        row.Start();
        row.Put("time", alert.Time);
        row.Put("alert_id", alert.Id);
        row.Put("issuer", alert.Issuer);
        row.Put("currency", alert.Currency);
        row.Put("state", alert.State.Word());
        row.Put("kind", alert.Kind.Word());
        row.Put("severity", alert.Severity.Word());
        row.Put("reason", alert.Reason.Word());
        row.Put("opened_at", alert.OpenedAt);
        row.Put("liquidity_spread_bp", alert.LiquiditySpreadBp);
        row.Put("baseline_liquidity_bp", alert.BaselineLiquidityBp);
        row.Put("non_default_bp", alert.NonDefaultBp);
        row.Put("excess_bp", alert.ExcessBp);
        row.Put("threshold_bp", alert.ThresholdBp);
        row.Put("peak_excess_bp", alert.PeakExcessBp);
        row.Put("bonds", alert.Drivers.Select(driver => driver.BondId).ToArray());
        row.Put("drivers", alert.Drivers, FillDriver);
        return row;
    }

    public static LiquidityAlert Read(Row row)
    {
        row.Start();
        var alert = new LiquidityAlert
        {
            Time = row.Time("time"),
            Id = row.Text("alert_id"),
            Issuer = row.Text("issuer"),
            Currency = row.Text("currency"),
            State = Vocabulary<AlertState>.Read(row.Text("state")),
            Kind = Vocabulary<AlertKind>.Read(row.Text("kind")),
            Severity = Vocabulary<Severity>.Read(row.Text("severity")),
            Reason = Vocabulary<AlertReason>.Read(row.Text("reason")),
            OpenedAt = row.Time("opened_at"),
            LiquiditySpreadBp = row.Number("liquidity_spread_bp"),
            BaselineLiquidityBp = row.Number("baseline_liquidity_bp"),
            NonDefaultBp = row.Number("non_default_bp"),
            ExcessBp = row.Number("excess_bp"),
            ThresholdBp = row.Number("threshold_bp"),
            PeakExcessBp = row.Number("peak_excess_bp"),
        };

        // This repeats the drivers' ids for CSV, which leaves lists of rows out.
        row.Skip("bonds");
        return alert with { Drivers = row.List("drivers", ReadDriver) };
    }

    private static void FillDriver(Row row, AlertDriver driver)
    {
        row.Put("bond_id", driver.BondId);
        row.Put("excess_bp", driver.ExcessBp);
        row.Put("contribution_bp", driver.ContributionBp);
    }

    private static AlertDriver ReadDriver(Row row)
    {
        var bondId = row.Text("bond_id");
        var excessBp = row.Number("excess_bp");
        var contributionBp = row.Number("contribution_bp");
        return new AlertDriver(bondId, excessBp, contributionBp);
    }
}
