using CreditStream.Kafka;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Topics;

namespace CreditStream.Tests.Kafka.Fakes;

/// <summary>
/// Runs a rig's workers through seeded faults: crashes, zombies, twins, rebalances, failed calls, lost answers and
/// compaction.
/// </summary>
internal sealed class Storm(Rig rig) : IDisposable
{
    private readonly List<FakeSender> _senders = [];
    private readonly HashSet<Rig.Process> _stalled = [];
    private readonly List<(int Due, Action Happen)> _later = [];
    private int _tick;
    private int _names;

    /// <summary>How many more faults may strike.</summary>
    public int Budget { get; set; }

    /// <summary>Crash at exactly this many calls from now, and nowhere else.</summary>
    public int? CrashAtCall { get; set; }

    /// <summary>
    /// Whether faults stop at crashes, which is all that a broker without fencing can be asked to survive.
    /// </summary>
    public bool CrashesOnly { get; init; }

    /// <summary>
    /// Whether this release's workers send through their thread, whose producer may then refuse a record.
    /// </summary>
    public bool UsesSenderThreads { get; init; }

    /// <summary>Whether each worker that starts is as likely to be of release 0.1.0 as of this one.</summary>
    public bool MixesReleases { get; init; }

    public int Calls { get; private set; }

    /// <summary>Which faults struck, and where.</summary>
    public HashSet<string> Seen { get; } = [];

    private Random Random => rig.Random;

    public void Start(string? id = null)
    {
        id ??= $"w{_names++}";
        var isFormer = MixesReleases && Random.Next(2) == 0;
        var client = (isFormer ? rig.StartFormer(id) : rig.Start(id)).Client;
        client.At = Strike;
        if (MixesReleases)
        {
            Seen.Add(isFormer ? "former release" : "this release");
        }

        if (UsesSenderThreads && !isFormer)
        {
            client.UseSenderThread();
            _senders.Add(client.Sender);
        }
    }

    public void Dispose() => _senders.ForEach(sender => sender.Dispose());

    public void Settle()
    {
        for (var quiet = 0; quiet < 3; quiet = _later.Count == 0 && rig.IsSettled ? quiet + 1 : 0)
        {
            if (_tick > 50_000)
            {
                Assert.Fail(
                    $"The workers never settled after {string.Join(", ", Seen)}: "
                        + string.Join(
                            "; ",
                            rig.Processes.Select(process =>
                                $"{process.Client.Id} owns {string.Join(' ', process.Client.Owned)}, {process.Health?.WhyNotReady ?? "ready"}, idle {process.IsIdle}"
                            )
                        )
                        + $"; members {rig.Cluster.Members.Count}, open transactions {rig.Cluster.HasOpenTransactions}"
                );
            }

            Tick();
        }
    }

    private void Tick()
    {
        _tick++;
        rig.Clock.Advance(
            TimeSpan.FromMilliseconds(Random.Next(rig.Processes.TrueForAll(process => process.IsIdle) ? 100 : 400))
        );
        _later
            .FindAll(item => item.Due <= _tick)
            .ForEach(item =>
            {
                _later.Remove(item);
                item.Happen();
            });
        if (Budget > 0 && !CrashesOnly && Random.Next(25) == 0)
        {
            Disturb();
        }

        foreach (var process in rig.Processes.OrderBy(_ => Random.Next()).ToList())
        {
            Run(process, process.Step);
        }
    }

    private void Run(Rig.Process process, Action work)
    {
        // A process in the middle of a call counts as stalled for whatever happens inside that call.
        if (!rig.Processes.Contains(process) || !_stalled.Add(process))
        {
            return;
        }

        try
        {
            work();
        }
        catch (Exception e)
            when (e is CrashException
                || (e is RefusalException && e.Message.Contains("same instance id", StringComparison.Ordinal))
            )
        {
            Bury(process);
        }
        finally
        {
            _stalled.Remove(process);
        }
    }

    /// <summary>
    /// The group and the coordinator each notice a death in their own time, and a successor may take either id.
    /// </summary>
    private void Bury(Rig.Process process)
    {
        process.Client.DeliverSome();
        rig.Processes.Remove(process);
        Later(() => rig.Cluster.Members.Remove(process.Client));
        if (Random.Next(2) == 0)
        {
            Later(() => Start(process.Client.Id));
        }
        else
        {
            Later(() => rig.Cluster.InitProducer(process.Client.Id));
            Later(() => Start());
        }
    }

    private void Later(Action happen) => _later.Add((_tick + Random.Next(12), happen));

    private void Disturb()
    {
        Budget--;
        var running = rig.Processes.Except(_stalled).ToList();
        switch (Random.Next(3))
        {
            case 0 when rig.Processes.Count < 4:
                Seen.Add("join");
                Start();
                break;
            case 1 when running.Count > 1:
                Seen.Add("leave");
                var leaving = running[Random.Next(running.Count)];
                Run(leaving, () =>
                {
                    leaving.Finish();
                    leaving.Client.Dispose();
                    rig.Processes.Remove(leaving);
                    Later(() => rig.Cluster.InitProducer(leaving.Client.Id));
                });
                break;
            default:
                Seen.Add("compaction");
                rig.Cluster.TopicSet.PartitionsOf(Topic.State).ToList().ForEach(rig.Cluster.Compact);
                break;
        }
    }

    private void Strike(FakeClient client, Moment moment)
    {
        if (Calls++ == CrashAtCall)
        {
            Seen.Add($"crash at {moment}");
            throw new CrashException();
        }

        if (
            Budget <= 0
            || Random.Next(
                moment switch
                {
                    Moment.Send => 250,
                    Moment.Query => 120,
                    Moment.Abort => 3,
                    _ => 25,
                }
            ) != 0
        )
        {
            return;
        }

        Budget--;
        var fault = CrashesOnly
            ? "crash"
            : new[] { "crash", "zombie", "zombie", "twin", "retry", "abort", "fatal" }[Random.Next(7)];
        Seen.Add($"{fault} at {moment}");
        switch (fault)
        {
            case "crash":
                throw new CrashException();
            case "zombie" or "twin":
                Stall(client, fault == "twin");
                break;
            case "abort" when moment == Moment.Send && client.Sender is { } sender:
                Seen.Add("refusal on the sender's thread");
                sender.RefusesNext = true;
                break;
            case "abort" when moment is Moment.Send or Moment.Flush or Moment.SendOffsets or Moment.BeforeCommit:
                throw new BrokerException(RecoveryAction.Abort, "injected abortable error");
            case "fatal" when moment != Moment.Query:
                throw new BrokerException(RecoveryAction.Replace, "injected fatal error");
            default:
                throw new BrokerException(RecoveryAction.Retry, "injected time-out");
        }
    }

    /// <summary>
    /// The process freezes in the middle of a call, is given up for dead while the others work on, and then wakes.
    /// </summary>
    private void Stall(FakeClient client, bool twin)
    {
        rig.Cluster.Members.Remove(client);
        if (twin || rig.Processes.TrueForAll(_stalled.Contains))
        {
            Start(twin ? client.Id : null);
        }

        var (ticks, timeoutAt) = (Random.Next(5, 40), Random.Next(80));
        for (var i = 0; i < ticks; i++)
        {
            if (i == timeoutAt)
            {
                rig.Cluster.InitProducer(client.Id);
            }

            Tick();
        }

        // Twins would fence each other for as long as both have work, so an operator ends one of them.
        if (twin)
        {
            _later.Add((_tick + 10, () => EndTwin(client)));
        }
    }

    private void EndTwin(FakeClient client)
    {
        if (_stalled.Any(process => process.Client == client))
        {
            Later(() => EndTwin(client));
        }
        else if (rig.Processes.Find(process => process.Client == client) is { } process)
        {
            Bury(process);
        }
    }

    private sealed class CrashException : Exception;
}
