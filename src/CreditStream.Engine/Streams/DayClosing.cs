using System.Reactive.Linq;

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
        return Observable.Create<Input>(observer =>
        {
            var today = pipeline.Market.StreamTime.Date;
            return inputs.Subscribe(OnNext, observer.OnError, OnCompleted);

            void OnNext(Input input)
            {
                var date = input.Time.Date;
                if (date > today && CanOpenDay(input))
                {
                    today = date;
                    pipeline.CloseDay();
                }

                observer.OnNext(input);
            }

            void OnCompleted()
            {
                pipeline.CloseDay();
                observer.OnCompleted();
            }
        });

        bool CanOpenDay(in Input input)
        {
            var mayBeEarly = parametersComeEarly && input.Kind == EventKind.Parameters;
            return !mayBeEarly && !pipeline.Dispatcher.WouldReject(input.Event);
        }
    }
}
