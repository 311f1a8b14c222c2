namespace CreditStream.Engine.Marks;

/// <summary>A bond or a CDS whose latest quote is held back when it jumps, until something confirms the jump.</summary>
internal abstract class Instrument
{
    /// <summary>A quiet name can print one premium for a week. After two, the feed is only repeating itself.</summary>
    private const int RepeatedDaysToFreeze = 10;

    /// <summary>On how many later days the quote has come again unchanged.</summary>
    public int RepeatedDays { get; set; }

    /// <summary>Whether its quotes have stopped saying anything about the market.</summary>
    public bool IsFrozen => RepeatedDays >= RepeatedDaysToFreeze;

    /// <summary>Whether the latest quote is an unconfirmed jump, so that the one before it stands in.</summary>
    public bool IsHeld { get; protected set; }

    /// <summary>1 or -1 when a jump in that direction from the prior quote is already confirmed. Otherwise 0.</summary>
    public int ConfirmedDirection { get; protected set; }

    public abstract DateTime LatestTime { get; }

    public abstract DateTime PriorTime { get; }

    /// <summary>The spread's move from the prior quote to the latest, or zero unless both have one.</summary>
    public abstract double MoveBp { get; }

    public abstract bool HasJumped(EngineSettings settings);

    /// <summary>Puts the latest quote to use.</summary>
    public void Release()
    {
        IsHeld = false;
        ConfirmedDirection = Math.Sign(MoveBp);
    }
}

/// <summary>An instrument with its latest quote, and the last one before it that was put to use.</summary>
internal class Instrument<TMark> : Instrument
    where TMark : struct, IMark<TMark>
{
    private TMark _latest;
    private TMark _prior;

    public ref readonly TMark Latest => ref _latest;

    public ref readonly TMark Prior => ref _prior;

    /// <summary>The quote that the model uses.</summary>
    public ref readonly TMark InUse => ref IsHeld ? ref _prior : ref _latest;

    public sealed override DateTime LatestTime => _latest.Time;

    public sealed override DateTime PriorTime => _prior.Time;

    public sealed override double MoveBp =>
        _prior.Spread is { } before && _latest.Spread is { } after ? (after - before).Bp : 0;

    public sealed override bool HasJumped(EngineSettings settings)
    {
        var sizeBp = Math.Abs(MoveBp);
        return sizeBp > settings.HoldBp && sizeBp > settings.HoldShare * Math.Abs(_prior.Spread?.Bp ?? 0);
    }

    /// <summary>
    /// Takes a quote that is not older than the latest. One with the same time replaces the latest, and so cannot
    /// confirm it.
    /// </summary>
    public void Take(in TMark mark, TimeSpan maxAge, EngineSettings settings)
    {
        if (!mark.Repeats(_latest) || _latest.Time == default)
        {
            RepeatedDays = 0;
        }
        else if (mark.Time.Date > _latest.Time.Date)
        {
            RepeatedDays++;
        }

        if (mark.Time > _latest.Time)
        {
            ConfirmedDirection = IsHeld ? Math.Sign(MoveBp) : 0;
            _prior = InUse;
            if (mark.Time - _prior.Time > maxAge)
            {
                _prior = default;
            }
        }

        _latest = mark;
        IsHeld = HasJumped(settings) && Math.Sign(MoveBp) != ConfirmedDirection;
    }

    /// <summary>Takes the prior quote as it is with new terms or a new curve.</summary>
    public void ReplacePrior(in TMark mark) => _prior = mark;

    public void ForgetQuotes()
    {
        Restore(default, default, isHeld: false, confirmedDirection: 0);
        RepeatedDays = 0;
    }

    public void Restore(in TMark latest, in TMark prior, bool isHeld, int confirmedDirection)
    {
        _latest = latest;
        _prior = prior;
        IsHeld = isHeld;
        ConfirmedDirection = confirmedDirection;
    }
}
