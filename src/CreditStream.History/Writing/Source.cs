namespace CreditStream.History.Writing;

/// <summary>What wrote a row. A replay replaces what earlier replays wrote for its days.</summary>
internal enum Source
{
    Live,
    Replay,
}
