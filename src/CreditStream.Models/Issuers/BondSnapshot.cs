namespace CreditStream.Models.Issuers;

/// <summary>A bond and its latest quote. The price is per 100 of face.</summary>
internal sealed record BondSnapshot(string Id, BondTerms Terms, DateOnly TradeDate, double CleanPrice);
