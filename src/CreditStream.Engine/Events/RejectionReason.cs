namespace CreditStream.Engine;

/// <summary>Why an input was rejected.</summary>
public enum RejectionReason
{
    /// <summary>Not a row or a message of any known encoding.</summary>
    Unreadable,

    /// <summary>A required field is absent or empty.</summary>
    MissingField,

    /// <summary>A field has a value that cannot be right.</summary>
    InvalidValue,

    /// <summary>No terms are known for the quoted bond.</summary>
    UnknownBond,

    /// <summary>The trade would settle on or after maturity.</summary>
    MaturedBond,

    /// <summary>A live event is dated too far ahead of the clock.</summary>
    FutureTime,

    /// <summary>The quote is older than every curve still kept.</summary>
    CurveExpired,

    /// <summary>A stated limit on size or count was passed.</summary>
    LimitExceeded,

    /// <summary>A quote that was already forwarded is still in the wrong partition.</summary>
    Misrouted,

    /// <summary>The broker deleted records before they were read.</summary>
    OffsetsLost,

    /// <summary>The webhook kept refusing an alert.</summary>
    WebhookRefused,
}
