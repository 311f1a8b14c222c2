namespace CreditStream.Application.Workers;

/// <summary>What a worker is doing.</summary>
/// <remarks>
/// <code>
/// Initializing ──► Joining ◄──► Restoring ◄──► Running
///      ▲   │          ▲             ▲             ▲
///      │   └───────► Recovering ◄───┴─────────────┘        any state ──► Stopping
///      └── from any state, when the producer must be replaced
/// </code>
/// </remarks>
internal enum WorkerState
{
    /// <summary>A new producer is fencing its predecessors, which settles any commit of unknown outcome.</summary>
    Initializing,

    /// <summary>The consumer group has not admitted the worker.</summary>
    Joining,

    /// <summary>The state of some partitions is being read back. The others are processing.</summary>
    Restoring,

    /// <summary>Every partition that the worker owns is processing.</summary>
    Running,

    /// <summary>A transaction has failed, and the worker has dropped its state to restore what was committed.</summary>
    Recovering,

    /// <summary>It is making its last commit.</summary>
    Stopping,
}

internal static class WorkerStates
{
    public static bool CanBecome(this WorkerState state, WorkerState next) =>
        (state, next) switch
        {
            (WorkerState.Stopping, _) => next == WorkerState.Stopping,
            (WorkerState.Initializing, WorkerState.Restoring or WorkerState.Running) => false,
            _ => true,
        };
}
