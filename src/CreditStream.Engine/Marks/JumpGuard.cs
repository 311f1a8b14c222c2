using CreditStream.Engine.Bonds;
using CreditStream.Engine.Events;
using CreditStream.Engine.Issuers;

namespace CreditStream.Engine.Marks;

/// <summary>Releases one issuer's held quotes when another of its instruments moves the same way.</summary>
internal struct JumpGuard
{
    /// <summary>A witness that has not jumped itself must have moved by this share of the held move.</summary>
    private const double WitnessShare = 0.5;

    /// <summary>The time of the issuer's last confirmed jump wider. It vouches for what was not quoted since.</summary>
    public DateTime LastWidening;

    /// <summary>The same for a jump tighter.</summary>
    public DateTime LastTightening;

    /// <summary>False only when nothing is held, which spares an ordinary tick the search.</summary>
    public bool MayHaveHeldQuotes;

    /// <summary>Weighs an instrument's new quote against the others, and theirs against it.</summary>
    public void Review(IssuerState issuer, Instrument moved, EngineSettings settings)
    {
        var hasJumped = moved.HasJumped(settings);
        if (!MayHaveHeldQuotes && !hasJumped)
        {
            return;
        }

        if (moved.IsHeld && IsVouchedFor(issuer, moved))
        {
            moved.Release();
        }

        var isWitness = !moved.IsHeld && CanWitness(moved);
        if (isWitness && hasJumped)
        {
            NoteConfirmedJump(moved);
        }

        MayHaveHeldQuotes = false;
        for (var i = 0; i < issuer.InstrumentCount; i++)
        {
            var other = issuer.InstrumentAt(i);
            if (other.IsHeld && isWitness && Confirms(moved, other, hasJumped))
            {
                other.Release();
            }

            MayHaveHeldQuotes |= other.IsHeld;
        }

        // Holding or releasing a quote changes which quote of its bond is in use.
        issuer.Bracket.Invalidate();
    }

    /// <summary>Spreads of ineligible bonds and of those in their last year swing for reasons of their own.</summary>
    private static bool CanWitness(Instrument instrument) =>
        instrument is not BondState bond
        || (bond.IsEligible && bond.LifeYearsAt(bond.LatestTime) >= BracketingSet.MinLifeYears);

    private static bool Confirms(Instrument witness, Instrument held, bool witnessJumped)
    {
        var movedSameWay = witness.MoveBp * held.MoveBp > 0;
        var movedSince = witness.LatestTime > held.PriorTime;
        var movedEnough = witnessJumped || Math.Abs(witness.MoveBp) >= WitnessShare * Math.Abs(held.MoveBp);
        return movedSameWay && movedSince && movedEnough;
    }

    private void NoteConfirmedJump(Instrument moved)
    {
        if (moved.MoveBp > 0)
        {
            LastWidening = Times.Later(LastWidening, moved.LatestTime);
        }
        else
        {
            LastTightening = Times.Later(LastTightening, moved.LatestTime);
        }
    }

    private readonly bool IsVouchedFor(IssuerState issuer, Instrument held)
    {
        for (var i = 0; i < issuer.InstrumentCount; i++)
        {
            var other = issuer.InstrumentAt(i);
            if (other != held && CanWitness(other) && Confirms(other, held, witnessJumped: other.IsHeld))
            {
                return true;
            }
        }

        var lastJump = held.MoveBp > 0 ? LastWidening : LastTightening;
        return lastJump > held.PriorTime;
    }
}
