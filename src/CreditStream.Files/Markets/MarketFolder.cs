namespace CreditStream.Files;

/// <summary>A folder of bond terms, curves and quotes, read as one stream in order of time.</summary>
internal sealed class MarketFolder
{
    private const string Expected = "a market folder with bonds.csv, curves.csv, bond-quotes.csv and cds-quotes.csv";

    private static readonly string[] Extensions = [".csv", ".csv.gz", ".tsv", ".tsv.gz", ".txt", ".xlsx", ".xls"];

    private readonly List<MarketFile> _files;
    private readonly Notes _notes = new();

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

    /// <summary>In order of time, with issuers and bonds under their own ids. At equal times: terms, parameters, curves, bond quotes, CDS quotes.</summary>
    public IEnumerable<Input> Read() => Merge(lastCurveDay: null);

    /// <summary>
    /// Without the sound curves dated after the day of the last quote. They price nothing, and a downloaded
    /// history that runs on for years would leave every issuer looking stale.
    /// </summary>
    public IEnumerable<Input> ReadForReplay() =>
        Merge(
            _files
                .Where(file => file.Kind is EventKind.BondQuote or EventKind.CdsQuote && file.Rows > 0)
                .Max(file => (DateTime?)file.LastTime.Date)
        );

    private IEnumerable<Input> Merge(DateTime? lastCurveDay)
    {
        List<(IEnumerator<Input> Remaining, DateTime Time)> heads = [];
        var (ids, later) = (new BondIds(_notes), 0);
        try
        {
            foreach (var file in _files)
            {
                heads.Add((file.Read().GetEnumerator(), default));
                Advance(heads, heads.Count - 1);
            }

            for (int first; heads.Count > 0; Advance(heads, first))
            {
                first = 0;
                for (var i = 1; i < heads.Count; i++)
                {
                    first = heads[i].Time < heads[first].Time ? i : first;
                }

                var input = heads[first].Remaining.Current;
                if (
                    input.Kind == EventKind.Curve
                    && input.Time.Date > lastCurveDay
                    && Validation.Check(input.Event) is null
                )
                {
                    later++;
                }
                else
                {
                    yield return WithOwnIds(input, ids);
                }
            }
        }
        finally
        {
            heads.ForEach(head => head.Remaining.Dispose());
        }

        if (later > 0)
        {
            _notes.Add($"Curves dated after the last quote were passed over: {later:N0}.");
        }
    }

    private Input WithOwnIds(in Input input, BondIds ids)
    {
        if (input.Event.Bond is { } bond)
        {
            ids.Learn(bond.Id);
        }

        return input.Problem is not null ? input
            : input.Kind != EventKind.BondQuote
                ? (Names.HasAliases ? new Input(Names.Resolve(input.Event), input.Origin) : input)
            : ids.Resolve(input.Event.BondId) is var id && ReferenceEquals(id, input.Event.BondId) ? input
            : new Input(MarketEvent.From(input.Event.BondQuote with { BondId = id }), input.Origin);
    }

    private static void Advance(List<(IEnumerator<Input> Remaining, DateTime Time)> heads, int index)
    {
        var remaining = heads[index].Remaining;
        if (remaining.MoveNext())
        {
            heads[index] = (remaining, remaining.Current.Time);
        }
        else
        {
            remaining.Dispose();
            heads.RemoveAt(index);
        }
    }
}
