using System.Collections.Concurrent;
using CreditStream.Models;

namespace CreditStream.Kafka;

/// <summary>Runs the models on one thread, so that they take at most one core. Nothing waits for it, not even a stop.</summary>
internal sealed class ModelThread : IDisposable
{
    /// <summary>Enough to keep the thread busy between two visits, and few enough that none is stale when its turn comes.</summary>
    private const int MostWaiting = 32;

    private readonly BlockingCollection<ModelRun> _waiting = [];
    private readonly ConcurrentQueue<List<ModelView>> _done = new();
    private readonly CancellationTokenSource _stop = new();

    public ModelThread()
    {
        var stop = _stop.Token;
        new Thread(() => Work(stop))
        {
            Name = "models",
            IsBackground = true,
            Priority = ThreadPriority.Lowest,
        }.Start();
    }

    public bool HasRoom => _waiting.Count < MostWaiting;

    public void Add(ModelRun consultation) => _waiting.Add(consultation);

    public List<ModelView> TakeViews()
    {
        List<ModelView> views = [];
        while (_done.TryDequeue(out var some))
        {
            views.AddRange(some);
        }

        return views;
    }

    // The thread may still be inside a model, so what it uses is left to the collector.
    public void Dispose() => _stop.Cancel();

    private void Work(CancellationToken stop)
    {
        try
        {
            foreach (var consultation in _waiting.GetConsumingEnumerable(stop))
            {
                _done.Enqueue(consultation.Run(stop));
            }
        }
        catch (OperationCanceledException)
        {
            // Being stopped is how the thread ends.
        }
    }
}
