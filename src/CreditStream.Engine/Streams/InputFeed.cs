using System.Reactive.Disposables;

namespace CreditStream.Engine;

/// <summary>Whether a feed has an input to give.</summary>
public enum FeedStatus
{
    /// <summary>Its next input is at hand.</summary>
    Ready,

    /// <summary>It has an input that is not at hand yet. That could be the earliest of all, so a merge waits.</summary>
    Waiting,

    /// <summary>It has given all that there is for now, so a merge goes on without it.</summary>
    CaughtUp,

    /// <summary>It will never have another input.</summary>
    Ended,
}

/// <summary>An observable of inputs in order of time, which gives each only when it is asked to.</summary>
/// <remarks>
/// Asking is what keeps a merge bounded: nothing piles up in it while a slower feed catches up. A feed has one
/// observer, which it never completes; <see cref="Peek"/> tells of its end.
/// </remarks>
public abstract class InputFeed : IObservable<Input>
{
    private IObserver<Input>? _observer;

    /// <summary>A feed of inputs that are all at hand, such as a list's.</summary>
    public static InputFeed From(IEnumerable<Input> inputs)
    {
        ArgumentNullException.ThrowIfNull(inputs);
        return new ListFeed([.. inputs]);
    }

    /// <summary>Looks at the next input without giving it.</summary>
    /// <param name="time">Its time, when the feed is <see cref="FeedStatus.Ready"/>.</param>
    public abstract FeedStatus Peek(out DateTime time);

    /// <summary>Gives the observer the input that <see cref="Peek"/> has just found ready, and moves past it.</summary>
    /// <returns>False when it turns out that the input must wait after all.</returns>
    public abstract bool TryAdvance();

    /// <inheritdoc/>
    /// <exception cref="InvalidOperationException">The feed already has an observer.</exception>
    public IDisposable Subscribe(IObserver<Input> observer)
    {
        ArgumentNullException.ThrowIfNull(observer);
        if (_observer is not null)
        {
            throw new InvalidOperationException("A feed gives each input once, so it can have only one observer.");
        }

        _observer = observer;
        return Disposable.Create(() => _observer = null);
    }

    /// <summary>Passes an input to the observer, from within <see cref="TryAdvance"/>.</summary>
    protected void Emit(in Input input) => _observer?.OnNext(input);

    private sealed class ListFeed(Input[] inputs) : InputFeed
    {
        private int _next;

        public override FeedStatus Peek(out DateTime time)
        {
            var hasEnded = _next == inputs.Length;
            time = hasEnded ? default : inputs[_next].Time;
            return hasEnded ? FeedStatus.Ended : FeedStatus.Ready;
        }

        public override bool TryAdvance()
        {
            Emit(inputs[_next]);
            _next++;
            return true;
        }
    }
}
