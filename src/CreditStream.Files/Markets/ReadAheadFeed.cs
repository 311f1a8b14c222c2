using System.Runtime.InteropServices;
using CreditStream.Formats.Batches;

namespace CreditStream.Files.Markets;

/// <summary>A file's inputs as a feed. Reading a few batches ahead lets parsing and pricing overlap.</summary>
/// <remarks>A failure to read is thrown from <see cref="Peek"/>, after every input that came before it.</remarks>
internal sealed class ReadAheadFeed : InputFeed, IDisposable
{
    private readonly BatchChannel<Input> _channel = new();
    private readonly SpreadPipeline? _engine;
    private readonly Task _reading;
    private List<Input> _batch = [];
    private int _next;
    private bool _hasEnded;

    /// <param name="inputs">They are enumerated on a thread of the feed's own.</param>
    /// <param name="engine">Told to expect each input a little before its turn.</param>
    public ReadAheadFeed(IEnumerable<Input> inputs, SpreadPipeline? engine = null)
    {
        _engine = engine;
        _reading = Task.Factory.StartNew(() => Read(inputs), TaskCreationOptions.LongRunning);
    }

    private Span<Input> Batch => CollectionsMarshal.AsSpan(_batch);

    public override FeedStatus Peek(out DateTime time)
    {
        if (_next == _batch.Count && !_hasEnded)
        {
            TakeBatch();
        }

        time = _hasEnded ? default : Batch[_next].Time;
        return _hasEnded ? FeedStatus.Ended : FeedStatus.Ready;
    }

    public override bool TryAdvance()
    {
        var coming = _next + SpreadPipeline.ExpectAhead;
        if (coming < _batch.Count)
        {
            _engine?.Expect(Batch[coming].Event);
        }

        Emit(Batch[_next]);
        _next++;
        return true;
    }

    /// <summary>Returns once the file is closed.</summary>
    public void Dispose()
    {
        _channel.Close();
        _reading.Wait();
    }

    private void TakeBatch()
    {
        _next = 0;
        do
        {
            _hasEnded = !_channel.TryTake(out var batch);
            _batch = batch ?? [];
        } while (_batch.Count == 0 && !_hasEnded);
    }

    private void Read(IEnumerable<Input> inputs)
    {
        try
        {
            foreach (var input in inputs)
            {
                if (!_channel.TryAdd(input))
                {
                    return;
                }
            }

            _channel.Complete();
        }
        catch (Exception e)
        {
            _channel.Complete(e);
        }
    }
}
