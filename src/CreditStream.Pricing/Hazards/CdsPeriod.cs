namespace CreditStream.Pricing.Hazards;

/// <summary>One coupon period of a CDS. Times are in years from the trade date.</summary>
/// <param name="Start">The date from which it accrues.</param>
/// <param name="Payment">The date on which its coupon is paid.</param>
/// <param name="AccruesFrom">The time from which the premium that is owed at a default counts.</param>
/// <param name="AtRiskUntil">The time to which the issuer must survive for the coupon to be paid.</param>
/// <param name="Coupon">The coupon for each unit of spread, discounted back to <paramref name="AtRiskUntil"/>.</param>
internal readonly record struct CdsPeriod(
    DateOnly Start,
    DateOnly Payment,
    double AccruesFrom,
    double AtRiskUntil,
    double Coupon
);
