namespace CreditStream.Engine.Alerts;

/// <summary>How far one bond usually lies from its issuer's baseline.</summary>
/// <param name="Bp">The distance.</param>
/// <param name="SeenAt">
/// The last evaluation with the bond in the set. The offset holds only if that is the latest.
/// </param>
internal readonly record struct BaselineOffset(double Bp, long SeenAt);
