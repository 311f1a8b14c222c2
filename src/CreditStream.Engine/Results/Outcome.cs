namespace CreditStream.Engine;

/// <summary>What became of an event.</summary>
public enum Outcome
{
    /// <summary>It was new, and is in use.</summary>
    Applied,

    /// <summary>It replaced one with the same time, or a bond's earlier terms.</summary>
    Corrected,

    /// <summary>It repeats what is already known.</summary>
    Duplicate,

    /// <summary>It is older than the one already held, and changed nothing.</summary>
    Late,

    /// <summary>The quote is a jump, and is not used until another quote confirms it.</summary>
    Held,

    /// <summary>The quote is kept until a curve arrives for it.</summary>
    AwaitingCurve,

    /// <summary>The bond's coupon is not fixed, so it has no yield.</summary>
    Unpriced,

    /// <summary>It was set aside, and <see cref="SpreadPipeline.Rejections"/> says why.</summary>
    Rejected,
}
