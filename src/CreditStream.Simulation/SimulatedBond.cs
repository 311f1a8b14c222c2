namespace CreditStream.Simulation;

/// <summary>A bond, and the spread by which it always trades wide of its issuer's curve.</summary>
internal sealed record SimulatedBond(Bond Bond, double OffsetBp);
