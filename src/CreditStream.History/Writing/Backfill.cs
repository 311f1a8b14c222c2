using CreditStream.Formats.Inputs;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.History.Context;
using CreditStream.History.Databases;

namespace CreditStream.History.Writing;

/// <summary>Writes a replay's results to the store, in place of what earlier replays wrote for the same days.</summary>
/// <remarks>A failure of the database is kept until the end, so that the replay still writes its files.</remarks>
internal sealed class Backfill(HistoryWriter writer)
{
    private const string OfIssuer = "WHERE issuer = @issuer AND currency = @currency AND source = 'replay'";

    /// <summary>Each write changes a page of every issuer, so fewer and larger ones are much faster.</summary>
    private const int RowsPerWrite = 50_000;

    private readonly ResultBatch _batch = new(RowsPerWrite);
    private readonly Row _bondRow = new(Layouts.BondSpread);

    /// <summary>For each issuer, the first day whose earlier rows have not yet been deleted.</summary>
    private readonly Dictionary<IssuerKey, DateTime> _clearedUntil = [];

    /// <summary>Whether an earlier replay left anything to delete. It is null until that has been asked.</summary>
    private bool? _hasEarlierRows;

    public HistoryException? Failure { get; private set; }

    public void Add(IssuerSpread spread)
    {
        _batch.Add(spread);
        FlushIfFull();
    }

    public void Add(BondSpread spread)
    {
        _batch.Add(BondClose.Read(_bondRow.Fill(spread)));
        FlushIfFull();
    }

    public void Add(IssuerBasis basis)
    {
        foreach (var bond in basis.Bonds)
        {
            _batch.Add(bond);
        }

        FlushIfFull();
    }

    public void Add(LiquidityAlert alert) => _batch.Add(alert);

    public void Finish()
    {
        Flush();
        Attempt(writer.RefreshContext);
    }

    private void FlushIfFull()
    {
        if (_batch.IsFull)
        {
            Flush();
        }
    }

    private void Flush()
    {
        Attempt(() => writer.Database.Change(Replace));
        _batch.Clear();
    }

    private void Attempt(Action change)
    {
        if (Failure is not null)
        {
            return;
        }

        try
        {
            change();
        }
        catch (HistoryException e)
        {
            Failure = e;
        }
    }

    private void Replace(Session session)
    {
        session.PrepareForBulkWrites();

        const string AnyRow = "SELECT source FROM bond_closes LIMIT 1";
        const string AnyClose = "SELECT source FROM issuer_closes LIMIT 1";
        _hasEarlierRows ??= session
            .Query(AnyRow, row => row.Text())
            .Concat(session.Query(AnyClose, row => row.Text()))
            .Any();
        if (_hasEarlierRows.Value)
        {
            foreach (var times in _batch.Subjects.GroupBy(subject => subject.Issuer, subject => subject.Time.Date))
            {
                var from = _clearedUntil.GetValueOrDefault(times.Key, times.Min());
                Clear(session, times.Key, from, until: times.Max().AddDays(1));
            }
        }

        writer.Write(session, _batch, Source.Replay);
    }

    /// <summary>Corrected files can give fewer rows, or other alerts, so replacing rows by key is not enough.</summary>
    private void Clear(Session session, IssuerKey issuer, DateTime from, DateTime until)
    {
        if (until <= from)
        {
            return;
        }

        session.Execute(
            $"""
            DELETE FROM issuer_closes {OfIssuer} AND date >= @from_date AND date < @until_date;
            DELETE FROM bond_closes {OfIssuer} AND date >= @from_date AND date < @until_date;
            DELETE FROM issuer_minutes {OfIssuer} AND minute >= @from AND minute < @until;
            DELETE FROM alert_records {OfIssuer} AND time >= @from AND time < @until
            """,
            ("issuer", issuer.Id),
            ("currency", issuer.Currency),
            ("from", from),
            ("until", until),
            ("from_date", DateOnly.FromDateTime(from)),
            ("until_date", DateOnly.FromDateTime(until))
        );
        ContextRefresh.NoteDue(session, DateOnly.FromDateTime(from));
        _clearedUntil[issuer] = until;
    }
}
