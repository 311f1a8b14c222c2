using static CreditStream.Tests.Engine.Desk;

namespace CreditStream.Tests.Engine;

/// <summary>Rounds in which bonds A and B and the CDS are each quoted once, a minute or a day apart.</summary>
public abstract class QuoteRounds : IDisposable
{
    protected const double Day = 1440;

    private int _round;

    internal Recorder Run { get; set; } = Quoted();

    /// <summary>The minute of the latest round.</summary>
    protected double Now { get; set; }

    /// <summary>The minutes from one round to the next.</summary>
    protected double Gap { get; set; } = 1;

    /// <summary>How many minutes after the bonds the CDS is quoted. If it is negative, the CDS comes first.</summary>
    protected double CdsDelay { get; set; }

    // Quotes differ a little from round to round unless they are frozen.
    protected bool IsCdsFrozen { get; set; }

    protected bool AreBondsFrozen { get; set; }

    protected IEnumerable<AlertReason> Reasons => Run.Alerts.Select(alert => alert.Reason);

    public void Dispose()
    {
        Run.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Each argument is a distance from the usual quote. NaN leaves that instrument unquoted.</summary>
    protected void Rounds(int count, double a = 0, double b = 0, double cds = 0)
    {
        for (var i = 0; i < count; i++)
        {
            Now += Gap;
            var flutterBp = ++_round % 2 * 0.001;

            // As the bonds shorten they roll down their line, so that its five-year point stays where it is.
            var rollDownBp = 10 * Now / (365 * Day);
            var bondFlutterBp = AreBondsFrozen ? 0 : flutterBp - rollDownBp;
            (double Move, MarketEvent Event)[] quotes =
            [
                (a, Quote("A", Now, 100 + a + bondFlutterBp)),
                (b, Quote("B", Now, 140 + b + bondFlutterBp)),
                (cds, Cds(Now + CdsDelay, 80 + cds + (IsCdsFrozen ? 0 : flutterBp))),
            ];
            Run.Send(
                quotes.Where(quote => !double.IsNaN(quote.Move)).Select(quote => quote.Event).OrderBy(e => e.Time)
            );
        }
    }
}
