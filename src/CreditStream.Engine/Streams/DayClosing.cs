using CreditStream.Engine.Streams;

namespace CreditStream.Engine;

/// <summary>The operator that ends each day of a stream.</summary>
public static class DayClosing
{
    /// <summary>
    /// Passes the inputs on, and closes the pipeline's day before the first input of a later UTC date and after the
    /// last input of all. An input that the pipeline would reject closes no day, whatever its date.
    /// </summary>
    /// <param name="inputs">The inputs that are on their way to the pipeline.</param>
    /// <param name="pipeline">The pipeline, whose <see cref="SpreadPipeline.DayCloses"/> tell of each close.</param>
    /// <param name="parametersComeEarly">
    /// Whether parameters may come long before their time, as they do from a live topic. They then close no day.
    /// </param>
    public static IObservable<Input> CloseDays(
        this IObservable<Input> inputs,
        SpreadPipeline pipeline,
        bool parametersComeEarly = true
    )
    {
        ArgumentNullException.ThrowIfNull(inputs);
        ArgumentNullException.ThrowIfNull(pipeline);
        return new DirectObservable<Input>(observer =>
            inputs.Subscribe(new DayCloser(observer, pipeline, parametersComeEarly))
        );
    }

    private sealed class DayCloser(IObserver<Input> observer, SpreadPipeline pipeline, bool parametersComeEarly)
        : IObserver<Input>
    {
        private DateTime _today = pipeline.Market.StreamTime.Date;

        public void OnNext(Input value)
        {
            var date = value.Time.Date;
            if (date > _today && CanOpenDay(value))
            {
                _today = date;
                pipeline.CloseDay();
            }

            observer.OnNext(value);
        }

        public void OnError(Exception error) => observer.OnError(error);

        public void OnCompleted()
        {
            pipeline.CloseDay();
            observer.OnCompleted();
        }

        private bool CanOpenDay(in Input input)
        {
            var mayBeEarly = parametersComeEarly && input.Kind == EventKind.Parameters;
            return !mayBeEarly && !pipeline.Dispatcher.WouldReject(input.Event);
        }
    }
}
