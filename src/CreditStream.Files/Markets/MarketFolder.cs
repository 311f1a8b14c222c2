using System.Reactive.Subjects;

namespace CreditStream.Files;

/// <summary>A folder of bond terms, curves and quotes, read as one stream in order of time.</summary>
internal sealed class MarketFolder
{
    private const string Expected = "a market folder with bonds.csv, curves.csv, bond-quotes.csv and cds-quotes.csv";

    private static readonly string[] Extensions = [".csv", ".csv.gz", ".tsv", ".tsv.gz", ".txt", ".xlsx", ".xls"];

    private readonly List<MarketFile> _files;
    private readonly Notes _notes = new();
    private readonly Notes _bondIdNotes;
    private readonly Notes _curveNotes;

    /// <param name="directory">The folder.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="names">Used in place of the folder's own <c>issuers.csv</c>.</param>
    /// <param name="cancellation">Stops the first look at the files.</param>
    public MarketFolder(
        string directory,
        ReadOptions? options = null,
        IssuerNames? names = null,
        CancellationToken cancellation = default
    )
    {
        if (!Directory.Exists(directory))
        {
            throw new BadFileException(
                $"{directory} is {(File.Exists(directory) ? "a file" : "not there")}; expected {Expected}"
            );
        }

        options ??= new ReadOptions();
        Names = names
            ?? (
                Locate(directory, "issuers") is { } issuers
                    ? IssuerFile.Read(issuers, options, _notes)
                    : IssuerNames.None
            );
        List<Func<MarketFile>> looks = [];
        foreach (var kind in Enum.GetValues<EventKind>())
        {
            var notes = _notes.Section();
            if (Locate(directory, Layouts.NameOf(kind)) is { } path)
            {
                looks.Add(() => new MarketFile(path, kind, options, notes, cancellation));
            }
            else if (kind is EventKind.Bond or EventKind.Curve or EventKind.BondQuote or EventKind.CdsQuote)
            {
                notes.Add($"{FileName(kind)} is not in the folder.");
            }
        }

        // Each file is read through once, side by side. Of several failures, the first file's is the one reported.
        var files = looks.ConvertAll(look =>
            Task.Factory.StartNew(look, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
        );
        Task.WhenAll((IEnumerable<Task>)files)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing)
            .GetAwaiter()
            .GetResult();
        _files = files.ConvertAll(file => file.GetAwaiter().GetResult());
        Equity = Locate(directory, EquityFile.Name) is { } shares
            ? EquityFile.Read(shares, options, Names, _notes, cancellation)
            : EquityFile.None;
        _bondIdNotes = _notes.Section();
        _curveNotes = _notes.Section();
        if (_files.Count == 0 && Equity == EquityFile.None)
        {
            throw new BadFileException($"{directory} has none of the input files; expected {Expected}");
        }
    }

    public IssuerNames Names { get; }

    /// <summary>Not among the events of <see cref="Read"/>, as the engine has no use for shares.</summary>
    public EquityFile Equity { get; }

    /// <summary>What the user should know about how the folder was read. It is complete once the folder has been.</summary>
    public IReadOnlyList<string> Notes => _notes.Lines;

    /// <summary>The rows of bond and CDS quotes, which is what progress is measured in.</summary>
    public long QuoteRows =>
        _files.Where(file => file.Kind is EventKind.BondQuote or EventKind.CdsQuote).Sum(file => file.Rows);

    public static string FileName(EventKind kind) => Layouts.NameOf(kind) + ".csv";

    /// <summary>The one file with this name, in any letter case and of any kind that can be read.</summary>
    public static string? Locate(string directory, string name) =>
        Directory
            .EnumerateFiles(directory)
            .Where(path =>
                Path.GetFileName(path) is var file
                && Extensions.Any(extension =>
                    file.EndsWith(extension, StringComparison.OrdinalIgnoreCase)
                    && char.IsLetter(file[0])
                    && Synonyms.Squash(file[..^extension.Length]) == Synonyms.Squash(name)
                )
            )
            .Order()
            .ToList() switch
        {
            [] => null,
            [var only] => only,
            var several => throw new BadFileException(
                $"{directory} has {string.Join(" and ", several.Select(Path.GetFileName))}; expected one file of {name}"
            ),
        };

    /// <summary>
    /// Every input in order of time, with issuers and bonds under their own ids. At equal times the order is terms,
    /// parameters, curves, bond quotes, CDS quotes.
    /// </summary>
    public IEnumerable<Input> Read()
    {
        using var feeds = Open(lastCurveDay: null, engine: null);
        using var demand = new Subject<int>();
        Queue<Input> merged = [];
        using var merge = feeds.All.MergeByEventTime(demand).Subscribe(merged.Enqueue);
        demand.OnNext(1);
        while (merged.TryDequeue(out var input))
        {
            yield return input;
            demand.OnNext(1);
        }
    }

    /// <summary>
    /// The files as feeds for an engine, without the sound curves dated after the day of the last quote. Those price
    /// nothing, and a downloaded history that runs on for years would leave every issuer looking stale.
    /// </summary>
    public MarketFeeds OpenForReplay(SpreadPipeline engine)
    {
        var lastQuoteDay = _files
            .Where(file => file.Kind is EventKind.BondQuote or EventKind.CdsQuote && file.Rows > 0)
            .Max(file => (DateTime?)file.LastTime.Date);
        return Open(lastQuoteDay, engine);
    }

    private MarketFeeds Open(DateTime? lastCurveDay, SpreadPipeline? engine)
    {
        // The terms are read first, so that quotes can be matched to them while their own files are being read.
        var terms = _files.Where(file => file.Kind == EventKind.Bond).SelectMany(WithIssuerIds).ToList();
        var bondIds = new BondIds(_bondIdNotes);
        foreach (var bond in terms.Select(input => input.Event.Bond).OfType<Bond>())
        {
            bondIds.Learn(bond.Id);
        }

        return new MarketFeeds(_files.ConvertAll(FeedOf));

        InputFeed FeedOf(MarketFile file) =>
            file.Kind switch
            {
                EventKind.Bond => InputFeed.From(terms),
                EventKind.Curve => new ReadAheadFeed(WithoutCurvesAfter(lastCurveDay, file.Read())),
                EventKind.BondQuote => new ReadAheadFeed(
                    file.Read().Select(quote => WithBondId(quote, bondIds)),
                    engine
                ),
                _ => new ReadAheadFeed(WithIssuerIds(file), engine),
            };
    }

    private static Input WithBondId(in Input quote, BondIds bondIds)
    {
        if (quote.Problem is not null)
        {
            return quote;
        }

        var id = bondIds.Resolve(quote.Event.BondId);
        return id == quote.Event.BondId
            ? quote
            : new Input(MarketEvent.From(quote.Event.BondQuote with { BondId = id }), quote.Origin);
    }

    private IEnumerable<Input> WithIssuerIds(MarketFile file) =>
        Names.HasAliases
            ? file.Read().Select(input => input.Problem is null ? new(Names.Resolve(input.Event), input.Origin) : input)
            : file.Read();

    private IEnumerable<Input> WithoutCurvesAfter(DateTime? lastDay, IEnumerable<Input> curves)
    {
        var passedOver = 0;
        foreach (var curve in curves)
        {
            if (curve.Time.Date > lastDay && Validation.Check(curve.Event) is null)
            {
                passedOver++;
            }
            else
            {
                yield return curve;
            }
        }

        if (passedOver > 0)
        {
            _curveNotes.Add($"Curves dated after the last quote were passed over: {passedOver:N0}.");
        }
    }
}
