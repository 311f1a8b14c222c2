namespace CreditStream.Kafka.Transactions;

/// <summary>
/// How long the broker lets a worker's transaction stay open, and so how long a killed worker holds its partitions.
/// </summary>
/// <remarks>It starts short, and grows for a worker whose own transactions keep outlasting it.</remarks>
/// <param name="commitInterval">The least time between the worker's commits.</param>
/// <param name="chosenByUser">When given, this is the time-out, and it never grows.</param>
internal sealed class TransactionTimeout(TimeSpan commitInterval, TimeSpan? chosenByUser)
{
    /// <summary>
    /// An outage or a frozen process causes one time-out. A second in a row shows that it is too short.
    /// </summary>
    private const int TimeOutsBeforeGrowing = 2;

    /// <summary>This is Kafka Streams' default, and the same as the group's session.</summary>
    private static readonly TimeSpan Shortest = TimeSpan.FromSeconds(10);

    /// <summary>Beyond the commit interval, a transaction needs this much to save the state and commit.</summary>
    private static readonly TimeSpan CommitAllowance = TimeSpan.FromSeconds(8);

    private static readonly TimeSpan Longest = TimeSpan.FromMinutes(3);

    private int _timeOutsInARow;

    public TimeSpan Value { get; private set; } = chosenByUser ?? AtLeastShortest(commitInterval + CommitAllowance);

    public void NoteCommit() => _timeOutsInARow = 0;

    /// <returns>Whether the time-out has grown, which takes a new producer.</returns>
    public bool NoteTimeOut()
    {
        _timeOutsInARow++;
        if (_timeOutsInARow < TimeOutsBeforeGrowing || chosenByUser is not null || Value >= Longest)
        {
            return false;
        }

        Value = 2 * Value < Longest ? 2 * Value : Longest;
        return true;
    }

    private static TimeSpan AtLeastShortest(TimeSpan needed) => needed > Shortest ? needed : Shortest;
}
