using System.Reactive.Subjects;
using CreditStream.Files.Inputs;
using CreditStream.Files.Kinds;
using CreditStream.Formats.Mappings;
using CreditStream.Pricing.Bonds;

namespace CreditStream.Files.Markets;

/// <summary>A folder of bond terms, curves and quotes, read as one stream in order of time.</summary>
internal sealed class MarketFolder
{
    private const string Expected = "a market folder with bonds.csv, curves.csv, bond-quotes.csv and cds-quotes.csv";

    private readonly string _directory;
    private readonly ReadOptions _options;
    private readonly List<MarketFile> _files;
    private readonly Dictionary<FileKind, List<string>> _paths;
    private readonly Notes _notes = new();

    // These are written while the files are being read, each by another thread.
    private readonly Notes _bondIdNotes;
    private readonly Notes _curveNotes;

    /// <summary>Looks every file over, and refuses a folder that cannot be read without guessing.</summary>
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
            var state = File.Exists(directory) ? "a file" : "not there";
            var advice = File.Exists(directory)
                ? ". Give its folder, and name the file with --file "
                    + $"KIND={Listing.Argument(Path.GetFileName(directory))}."
                : "";
            throw new BadFileException($"{directory} is {state}; expected {Expected}{advice}");
        }

        _directory = directory;
        _options = options ?? new ReadOptions();
        Names = names ?? ReadIssuerNames();
        _paths = FileKinds.All.ToDictionary(kind => kind, kind => FileSearch.FindAll(directory, kind, _options));
        _files = OpenEventFiles(cancellation);
        var shares = new InputFile(
            _paths[FileKinds.EquityQuotes],
            FileKinds.EquityQuotes,
            _options,
            _notes,
            cancellation
        );
        Equity = EquityFile.Read(shares, Names, cancellation);

        var unread = DescribeUnreadFiles();
        if (_files.Count == 0 && Equity == EquityFile.None)
        {
            throw new BadFileException(
                $"{directory} has none of the input files; expected {Expected}{(unread is null ? "" : $". {unread}")}"
            );
        }

        if (unread is not null)
        {
            _notes.Add(unread);
        }

        _bondIdNotes = _notes.AddSection();
        _curveNotes = _notes.AddSection();
    }

    public IssuerNames Names { get; }

    /// <summary>Not among the events of <see cref="Read"/>, as the engine has no use for shares.</summary>
    public EquityFile Equity { get; }

    /// <summary>What the user should know about how the folder was read. It is complete once reading ends.</summary>
    public IReadOnlyList<string> Notes => _notes.Lines;

    /// <summary>The rows of bond and CDS quotes, which is what progress is measured in.</summary>
    public long QuoteRows => QuoteTables.Sum(table => table.RowCount);

    private IEnumerable<InputTable> QuoteTables =>
        _files.Where(file => file.Kind.HoldsInstrumentQuotes).SelectMany(file => file.Tables);

    /// <summary>
    /// Every input in order of time, with issuers and bonds under their own ids. At equal times the order is terms,
    /// parameters, curves, bond quotes, CDS quotes.
    /// </summary>
    public IEnumerable<Input> Read()
    {
        using var feeds = OpenFeeds(lastCurveDay: null, engine: null);
        using var demand = new Subject<int>();
        Queue<Input> merged = [];
        using var merge = feeds.All.MergeByEventTime(demand).Subscribe(merged.Enqueue);

        // Asking for one input at a time keeps the merge from running ahead of the caller.
        demand.OnNext(1);
        while (merged.TryDequeue(out var input))
        {
            yield return input;
            demand.OnNext(1);
        }
    }

    /// <summary>
    /// The files as feeds for an engine, without the valid curves dated after the day of the last quote. Those price
    /// nothing, and a downloaded history that runs on for years would leave every issuer looking stale.
    /// </summary>
    public MarketFeeds OpenForReplay(SpreadPipeline engine)
    {
        var lastQuoteDay = QuoteTables.Where(table => table.RowCount > 0).Max(table => (DateTime?)table.LastTime.Date);
        return OpenFeeds(lastQuoteDay, engine);
    }

    private static Task<MarketFile> StartOnOwnThread(Func<MarketFile> open) =>
        Task.Factory.StartNew(open, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private IssuerNames ReadIssuerNames()
    {
        var path = FileSearch.Find(_directory, IssuerFile.Name);
        return path is null ? IssuerNames.None : IssuerFile.Read(path, _options, _notes);
    }

    /// <summary>Null when every file that could hold a table has a use.</summary>
    private string? DescribeUnreadFiles()
    {
        var read = _paths
            .Values.SelectMany(paths => paths)
            .Append(FileSearch.Find(_directory, IssuerFile.Name))
            .OfType<string>();
        var unread = FileSearch
            .TablesIn(_directory)
            .ExceptBy(read.Select(Path.GetFullPath), Path.GetFullPath)
            .Select(path => Path.GetFileName(path))
            .ToList();
        return unread.Count == 0
            ? null
            : $"These files were not read: {Listing.Quoted(unread)}. "
                + $"To read one, give --file {Listing.Argument($"KIND={unread[0]}")}, "
                + "where KIND is what it holds, such as bonds, bond-quotes, cds-quotes or curves.";
    }

    /// <summary>The flat curve that the user gave for a folder with none, as of the first quote.</summary>
    private Input[] FlatCurve()
    {
        var firstQuote = QuoteTables.Min(table => table.FirstTime);
        if (
            _options.FlatRatePct is not { } ratePct
            || firstQuote is null
            || _paths[FileKinds.Of(EventKind.Curve)].Count > 0
        )
        {
            return [];
        }

        var currency = _options.Currency!;
        var point = new CurvePoint(
            Tenor.FromYears(5),
            ratePct,
            RateType.Par,
            MarketConventions.CouponFrequency(currency)
        );
        var curve = new CurveQuote(firstQuote.Value.Date, currency, CurveKind.Benchmark, [point]);
        return [new Input(MarketEvent.From(curve), new Origin("--flat-rate", 0, Partition: null, ""))];
    }

    private string DescribeAbsence(FileKind kind)
    {
        if (kind != FileKinds.Of(EventKind.Curve))
        {
            return $"{kind.CsvName} is not in the folder.";
        }

        return (_options.FlatRatePct, _options.Currency) switch
        {
            (null, _) => $"{kind.CsvName} is not in the folder. "
                + "If the bonds are quoted as spreads, --flat-rate 3 can stand in for it.",
            (_, null) => throw new BadFileException("--flat-rate has no currency; expected --currency beside it"),
            var (ratePct, currency) => $"The {currency} benchmark curve is flat at {Problem.Show(ratePct)}%, "
                + "which suits only bonds that are quoted as spreads.",
        };
    }

    /// <summary>Opening a file reads it through once, so the files are opened side by side.</summary>
    private List<MarketFile> OpenEventFiles(CancellationToken cancellation)
    {
        List<Func<MarketFile>> openers = [];
        foreach (var kind in FileKinds.Events)
        {
            var notes = _notes.AddSection();
            if (_paths[kind].Count > 0)
            {
                openers.Add(() => new MarketFile(_paths[kind], kind, _options, notes, cancellation));
            }
            else if (!kind.IsOptional)
            {
                notes.Add(DescribeAbsence(kind));
            }
        }

        var openings = openers.ConvertAll(StartOnOwnThread);

        // All are left to end first, so that of several failures the first file's is always the one reported.
        Task allEnded = Task.WhenAll(openings);
        allEnded.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        return openings.ConvertAll(opening => opening.GetAwaiter().GetResult());
    }

    private MarketFeeds OpenFeeds(DateTime? lastCurveDay, SpreadPipeline? engine)
    {
        // The terms are read first, so that quotes can be matched to them while their own files are being read.
        var terms = _files.Where(file => file.Kind.EventKind == EventKind.Bond).SelectMany(WithIssuerIds).ToList();
        var bondIds = new BondIdMatcher(terms, _bondIdNotes);
        var flatCurve = FlatCurve();
        return new MarketFeeds(
            flatCurve.Length > 0 ? [InputFeed.From(flatCurve), .. _files.Select(FeedOf)] : _files.ConvertAll(FeedOf)
        );

        InputFeed FeedOf(MarketFile file) =>
            file.Kind.EventKind switch
            {
                EventKind.Bond => InputFeed.From(terms),
                EventKind.Curve => new ReadAheadFeed(WithoutCurvesAfter(lastCurveDay, file.Read())),
                EventKind.BondQuote => new ReadAheadFeed(
                    WithIssuerIds(file).Select(quote => bondIds.Match(quote)),
                    engine
                ),
                _ => new ReadAheadFeed(WithIssuerIds(file), engine),
            };
    }

    private IEnumerable<Input> WithIssuerIds(MarketFile file) =>
        Names.HasAliases ? file.Read().Select(WithIssuerId) : file.Read();

    private Input WithIssuerId(Input input) =>
        input.Problem is null ? new Input(Names.Resolve(input.Event), input.Origin) : input;

    /// <summary>A late curve that is invalid stays, so that it is still rejected.</summary>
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
