namespace CreditStream.Engine.Streams;

/// <summary>An observable that hands its subscriber's own observer to an operator.</summary>
/// <remarks>
/// Rx's <c>Observable.Create</c> wraps each observer in guards, and each guard copies the element. Inputs and results
/// are large structs, so the operators that see every tick use this, and keep Rx's grammar themselves.
/// </remarks>
internal sealed class DirectObservable<T>(Func<IObserver<T>, IDisposable> subscribe) : IObservable<T>
{
    public IDisposable Subscribe(IObserver<T> observer)
    {
        ArgumentNullException.ThrowIfNull(observer);
        return subscribe(observer);
    }
}
