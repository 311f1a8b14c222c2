namespace CreditStream.Formats;

/// <summary>Alerts to and from rows of the <c>liquidity-alerts</c> layout.</summary>
internal static class AlertRows
{
    public static Row Fill(this Row row, LiquidityAlert alert) =>
        row.Start()
            .Put("time", alert.Time)
            .Put("alert_id", alert.Id)
            .Put("issuer", alert.Issuer)
            .Put("currency", alert.Currency)
            .Put("state", alert.State.Word())
            .Put("kind", alert.Kind.Word())
            .Put("severity", alert.Severity.Word())
            .Put("reason", alert.Reason.Word())
            .Put("opened_at", alert.OpenedAt)
            .Put("liquidity_spread_bp", alert.LiquiditySpreadBp)
            .Put("baseline_liquidity_bp", alert.BaselineLiquidityBp)
            .Put("non_default_bp", alert.NonDefaultBp)
            .Put("excess_bp", alert.ExcessBp)
            .Put("threshold_bp", alert.ThresholdBp)
            .Put("peak_excess_bp", alert.PeakExcessBp)
            .Put("bonds", alert.Drivers.Select(driver => driver.BondId).ToArray())
            .Put("drivers", alert.Drivers, (item, driver) =>
                item.Put("bond_id", driver.BondId)
                    .Put("excess_bp", driver.ExcessBp)
                    .Put("contribution_bp", driver.ContributionBp)
            );

    public static LiquidityAlert Read(Row row)
    {
        var alert = new LiquidityAlert
        {
            Time = row.Start().Time("time"),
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
        row.Skip("bonds");
        return alert with
        {
            Drivers = row.List("drivers", item => new AlertDriver(
                item.Text("bond_id"),
                item.Number("excess_bp"),
                item.Number("contribution_bp")
            )),
        };
    }
}
