using System.Runtime.CompilerServices;
using System.Text;
using Avro;

namespace CreditStream.Kafka;

/// <summary>An engine's book as keyed state records. One instance serves one thread.</summary>
/// <remarks>
/// The state carries the schemas that it was written with, as records of their own. Any release can so resolve
/// any other's state, newer as well as older, which is what lets workers be upgraded one at a time.
/// </remarks>
internal sealed class StateCodec : IDisposable
{
    private readonly AvroRowWriter _writer = new();
    private readonly AvroRowReader _reader = new();
    private readonly Row _curve = new(Layouts.Curve),
        _terms = new(IssuerRows.Terms),
        _quotes = new(IssuerRows.Quotes),
        _checkpoint = new(Checkpoint.Layout);
    private readonly Row _window = new(WindowRows.Layout);
    private readonly Row _inputs = new(InputIdentity.Layout);

    /// <summary>Every lane keeps every curve, and they share one record of it.</summary>
    private readonly ConditionalWeakTable<CurveQuote, CurveRecord> _curves = [];

    private Row[] Rows => [_curve, _terms, _quotes, _window, _inputs];

    public void SaveSchemas(StateChangelog journal)
    {
        foreach (
            var layout in Rows.Select(row => row.Layout)
                .Where(layout => journal.Find(StateKeys.OfSchema(layout.Fingerprint)) is null)
        )
        {
            journal.Put(StateKeys.OfSchema(layout.Fingerprint), Encoding.UTF8.GetBytes(layout.Schema.ToString()));
        }
    }

    public void Save(StateChangelog journal, CurveQuote curve, bool evicted)
    {
        if (evicted)
        {
            journal.Put(StateKeys.OfCurve(curve), null);
            return;
        }

        var record = RecordOf(curve);
        journal.Put(record.Key, record.Value);
    }

    public void Save(StateChangelog journal, IssuerState issuer)
    {
        string Key(string prefix) => StateKeys.OfIssuer(prefix, issuer.Id, issuer.Currency);

        var removed = (issuer.Changes & Changes.Removed) != 0;
        if ((issuer.Changes & Changes.Terms) != 0)
        {
            journal.Put(Key(StateKeys.TermsPrefix), removed ? null : Encode(IssuerRows.FillTerms(_terms, issuer)));
        }

        if ((issuer.Changes & Changes.Window) != 0)
        {
            journal.Put(Key(StateKeys.WindowPrefix), Encode(WindowRows.Fill(_window, issuer)));
        }

        if ((issuer.Changes & (Changes.Benchmark | Changes.Removed)) != 0)
        {
            var retained = removed ? null : issuer.RetainedBenchmark;
            journal.Put(Key(StateKeys.BenchmarkPrefix), retained is null ? null : RecordOf(retained.Quote).Value);
        }

        journal.Put(Key(StateKeys.QuotesPrefix), removed ? null : Encode(IssuerRows.FillQuotes(_quotes, issuer)));
        issuer.Changes = Changes.None;
    }

    public void Save(StateChangelog journal, IEnumerable<KeyValuePair<TopicPartitionId, InputIdentity>> inputs) =>
        journal.Put(StateKeys.Inputs, Encode(InputIdentity.Fill(_inputs, inputs)));

    /// <summary>Empty for state of format 1, which does not have them.</summary>
    public Dictionary<TopicPartitionId, InputIdentity> RestoreInputs(StateChangelog journal)
    {
        Dictionary<TopicPartitionId, InputIdentity> inputs = [];
        ReadEach(journal, StateKeys.Inputs, _inputs, (_, row) =>
        {
            inputs = InputIdentity.Read(row);
            return null;
        });
        return inputs;
    }

    public byte[] Encode(Checkpoint checkpoint) => Encode(checkpoint.Fill(_checkpoint));

    /// <summary>Fills an empty book. Kinds of record that only a newer release knows stay in the journal untouched.</summary>
    public void Restore(StateChangelog journal, Book book)
    {
        List<CurveQuote> curves = [];
        List<string> outdated = [];
        ReadEach(journal, StateKeys.CurvePrefix, _curve, (_, row) =>
        {
            Problem? problem = null;
            curves.Add(InputRows.ReadCurve(row.Start(), ref problem));
            return problem;
        });
        foreach (var curve in curves.OrderBy(curve => curve.Time))
        {
            // A history that the settings have since shortened evicts as it is restored.
            if (book.TryOpenMarket(curve.Currency, out var market, out _))
            {
                market[curve.Kind].Add(curve, evicted => Save(journal, evicted.Quote, evicted: true));
            }
        }

        ReadEach(journal, StateKeys.TermsPrefix, _terms, (_, row) => IssuerRows.RestoreTerms(row, book));
        ReadEach(journal, StateKeys.QuotesPrefix, _quotes, (_, row) => IssuerRows.RestoreQuotes(row, book));
        ReadEach(journal, StateKeys.WindowPrefix, _window, (_, row) => WindowRows.Restore(row, book));
        ReadEach(journal, StateKeys.BenchmarkPrefix, _curve, (key, row) =>
        {
            Problem? problem = null;
            var curve = InputRows.ReadCurve(row.Start(), ref problem);
            var issuer = book.FindIssuer(StateKeys.IssuerIn(key, StateKeys.BenchmarkPrefix), curve.Currency);

            // A release that does not know this kind of record may have moved the issuer on and left it behind.
            if (issuer is not null && issuer.Market.Benchmark.AsOf(issuer.AsOf) is null)
            {
                issuer.Retain(CurveVersion.Retained(curve));
            }
            else
            {
                outdated.Add(key);
            }

            return problem;
        });
        outdated.ForEach(key => journal.Put(key, null));
        foreach (var issuer in book.Issuers)
        {
            issuer.Changes = Changes.None;
        }
    }

    /// <summary>The layout of a state record, for showing it to people. A schema record is plain JSON and has none.</summary>
    public Layout? LayoutOf(ReadOnlySpan<byte> value) =>
        Framing.FingerprintOf(value) is { } fingerprint
            ? Rows.Append(_checkpoint).FirstOrDefault(row => row.Layout.Fingerprint == fingerprint)?.Layout
            : null;

    public void Dispose() => _reader.Dispose();

    /// <summary>Decodes each record whose key has the prefix, with the schema that it was written with.</summary>
    private void ReadEach(StateChangelog journal, string prefix, Row row, Func<string, Row, Problem?> restore)
    {
        Dictionary<long, RecordSchema?> writers = new() { [row.Layout.Fingerprint] = row.Layout.Schema };
        foreach (
            var (key, value) in journal.Records.Where(record => record.Key.StartsWith(prefix, StringComparison.Ordinal))
        )
        {
            var fingerprint = Framing.FingerprintOf(value) ?? 0;
            if (!writers.TryGetValue(fingerprint, out var writer))
            {
                writers[fingerprint] = writer = journal.Find(StateKeys.OfSchema(fingerprint)) is { } json
                    ? Schema.Parse(Encoding.UTF8.GetString(json)) as RecordSchema
                    : null;
            }

            var detail = writer is null
                ? "its schema is not in the state"
                : (_reader.Decode(value.AsSpan(Framing.SingleObjectLength), writer, row) ?? restore(key, row))?.Detail;
            if (detail is not null)
            {
                throw new RefusalException(
                    $"The state record {Problem.Show(key)} cannot be read: {detail}. {StateRestore.HowToRebuild}"
                );
            }
        }
    }

    private CurveRecord RecordOf(CurveQuote curve) =>
        _curves.GetValue(curve, added => new CurveRecord(StateKeys.OfCurve(added), Encode(_curve.Fill(added))));

    private byte[] Encode(Row row) => _writer.Encode(Framing.SingleObject(row.Layout.Fingerprint), row);

    private sealed record CurveRecord(string Key, byte[] Value);
}
