namespace CreditStream.Engine;

/// <summary>Releases one issuer's held quotes when another of its instruments moves the same way.</summary>
internal struct JumpGuard
{
    /// <summary>The time of the issuer's last confirmed jump wider, which vouches for instruments not quoted since.</summary>
    public DateTime LastWidening;

    public DateTime LastTightening;

    /// <summary>False only when nothing is held, which spares an ordinary tick the search.</summary>
    public bool MayHold;

    /// <summary>Weighs an instrument's new quote against the others, and theirs against it.</summary>
    /// <returns>Whether any quote is or was held, so that the set must be chosen again.</returns>
    public bool Review(IssuerState issuer, Instrument moved, EngineSettings settings)
    {
        var jumped = moved.HasJumped(settings);
        if (!MayHold && !jumped)
        {
            return false;
        }

        if (moved.IsHeld && IsVouchedFor(issuer, moved))
        {
            moved.Release();
        }

        var isWitness = !moved.IsHeld && IsWitness(moved);
        if (isWitness && jumped)
        {
            ref var last = ref moved.MoveBp > 0 ? ref LastWidening : ref LastTightening;
            last = moved.Latest.Time > last ? moved.Latest.Time : last;
        }

        MayHold = false;
        for (var i = 0; i <= issuer.Bonds.Count; i++)
        {
            var other = InstrumentAt(issuer, i);
            if (other.IsHeld && isWitness && Confirms(moved, other, jumped))
            {
                other.Release();
            }

            MayHold |= other.IsHeld;
        }

        return true;
    }

    private static Instrument InstrumentAt(IssuerState issuer, int index) =>
        index < issuer.Bonds.Count ? issuer.Bonds[index] : issuer.Cds;

    /// <summary>Spreads of ineligible bonds and of those in their last year swing for reasons of their own.</summary>
    private static bool IsWitness(Instrument instrument) =>
        instrument is not BondState bond
        || (
            bond.IsEligible
            && DateOnly.FromDateTime(bond.Latest.Time).YearsUntil(bond.Bond.Terms.Maturity)
                >= BracketingSet.MinLifeYears
        );

    /// <summary>A witness moved the same way since the held instrument's last good quote, by a jump of its own or by half as much.</summary>
    private static bool Confirms(Instrument witness, Instrument held, bool witnessJumped) =>
        witness.MoveBp * held.MoveBp > 0
        && witness.Latest.Time > held.Prior.Time
        && (witnessJumped || Math.Abs(witness.MoveBp) >= Math.Abs(held.MoveBp) / 2);

    private readonly bool IsVouchedFor(IssuerState issuer, Instrument held)
    {
        for (var i = 0; i <= issuer.Bonds.Count; i++)
        {
            var other = InstrumentAt(issuer, i);
            if (other != held && IsWitness(other) && Confirms(other, held, other.IsHeld))
            {
                return true;
            }
        }

        return (held.MoveBp > 0 ? LastWidening : LastTightening) > held.Prior.Time;
    }
}
