using CreditStream.Pricing;

namespace CreditStream.Models;

/// <summary>A CDS premium after the counterparty adjustment, which can leave it at or below zero.</summary>
internal sealed record CdsPoint(double Years, double PremiumBp);

internal sealed record BondSnapshot(string Id, BondTerms Terms, DateOnly TradeDate, double CleanPrice);

/// <summary>A share. Its volatility is a fraction.</summary>
internal sealed record EquitySnapshot(double Price, double Volatility, double DebtPerShare);

/// <summary>What is known of an issuer on one date. The CDS curve runs from its shortest tenor and includes five years.</summary>
internal sealed record IssuerSnapshot(
    DateOnly Date,
    DiscountCurve Benchmark,
    double Recovery,
    IReadOnlyList<CdsPoint> Cds,
    IReadOnlyList<BondSnapshot> Bonds,
    EquitySnapshot? Equity
);
