using CreditStream.Engine.Issuers;
using CreditStream.Engine.Memory;
using CreditStream.Engine.Results;

namespace CreditStream.Engine.Handlers;

/// <summary>Checks each event and gives it to the handler of its kind.</summary>
/// <remarks>It has no clock and no I/O, so the same events give the same results to the last bit.</remarks>
internal sealed class EventDispatcher
{
    private readonly BondQuoteHandler _bondQuotes;
    private readonly CdsQuoteHandler _cdsQuotes;
    private readonly CurveHandler _curves;
    private readonly TermsHandler _terms;
    private readonly ParametersHandler _parameters;
    private readonly Prefetcher _prefetcher;

    public EventDispatcher(EngineSettings settings, IResultSink sink)
    {
        Settings = settings;
        Book = new Book(settings);
        Evaluator = new Evaluator(settings, Counts, sink);
        _bondQuotes = new BondQuoteHandler(Book, Evaluator, settings, sink);
        _cdsQuotes = new CdsQuoteHandler(Book, Evaluator, settings);
        _curves = new CurveHandler(Book, Evaluator, _bondQuotes, _cdsQuotes, settings);
        _terms = new TermsHandler(Book, Evaluator, _bondQuotes, settings);
        _parameters = new ParametersHandler(Book, Evaluator);
        _prefetcher = new Prefetcher(Book);
    }

    public EngineSettings Settings { get; }

    public Book Book { get; }

    public Evaluator Evaluator { get; }

    public EventCounts Counts { get; } = new();

    /// <returns>What became of the event, or why it was rejected.</returns>
    public Result<Outcome> Apply(in MarketEvent e)
    {
        if (Validation.Check(e) is { } problem)
        {
            return problem;
        }

        var today = Book.StreamTime.Date;
        var result = Dispatch(e);
        if (Book.StreamTime.Date > today)
        {
            Evaluator.CloseStaleAlerts(Book);
        }

        return result;
    }

    private Result<Outcome> Dispatch(in MarketEvent e)
    {
        return e.Kind switch
        {
            EventKind.BondQuote => _bondQuotes.Apply(e.BondQuote),
            EventKind.CdsQuote => _cdsQuotes.Apply(e.CdsQuote),
            EventKind.Curve => _curves.Apply(e.Curve),
            EventKind.Parameters => _parameters.Apply(e.Parameters),
            _ => e.Bond is { } bond ? _terms.Define(bond) : _terms.Withdraw(e.BondId),
        };
    }

    /// <summary>Whether an event is wrong in itself, or for its bond or curves. It changes no result.</summary>
    public bool WouldReject(in MarketEvent e)
    {
        if (Validation.Check(e) is not null)
        {
            return true;
        }

        return e.Kind switch
        {
            EventKind.BondQuote => _bondQuotes.WouldReject(e.BondQuote),
            EventKind.CdsQuote => _cdsQuotes.WouldReject(e.CdsQuote),
            _ => false,
        };
    }

    public void Expect(in MarketEvent e) => _prefetcher.Announce(e);
}
