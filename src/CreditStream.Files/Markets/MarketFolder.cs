namespace CreditStream.Files;

/// <summary>A folder of bond terms, curves and quotes, read as one stream in order of time.</summary>
internal sealed class MarketFolder
{
    private readonly List<MarketFile> _files = [];
    private readonly List<string> _notes = [];

    public MarketFolder(string directory, CancellationToken cancellation = default)
    {
        var expected = "a market folder with bonds.csv, curves.csv, bond-quotes.csv and cds-quotes.csv";
        if (!Directory.Exists(directory))
        {
            throw new BadFileException($"{directory} is {(File.Exists(directory) ? "a file" : "not there")}; expected {expected}");
        }

        foreach (var kind in Enum.GetValues<EventKind>())
        {
            var path = Path.Combine(directory, FileName(kind));
            if (File.Exists(path))
            {
                _files.Add(new MarketFile(path, kind, cancellation));
            }
            else if (kind != EventKind.Parameters)
            {
                _notes.Add($"{FileName(kind)} is not in the folder.");
            }
        }

        if (_files.Count == 0)
        {
            throw new BadFileException($"{directory} has none of the input files; expected {expected}");
        }
    }

    /// <summary>What the user should know about how the folder was read.</summary>
    public IReadOnlyList<string> Notes => _notes;

    /// <summary>The rows of bond and CDS quotes, which is what progress is measured in.</summary>
    public long QuoteRows => _files.Where(file => file.Kind is EventKind.BondQuote or EventKind.CdsQuote).Sum(file => file.Rows);

    public static string FileName(EventKind kind) => Layouts.NameOf(kind) + ".csv";

    /// <summary>At equal times: terms, parameters, curves, bond quotes, CDS quotes.</summary>
    public IEnumerable<Input> Read()
    {
        List<(IEnumerator<Input> Remaining, DateTime Time)> heads = [];
        try
        {
            foreach (var file in _files)
            {
                heads.Add((file.Read().GetEnumerator(), default));
                Advance(heads, heads.Count - 1);
            }

            while (heads.Count > 0)
            {
                var first = 0;
                for (var i = 1; i < heads.Count; i++)
                {
                    first = heads[i].Time < heads[first].Time ? i : first;
                }

                yield return heads[first].Remaining.Current;
                Advance(heads, first);
            }
        }
        finally
        {
            heads.ForEach(head => head.Remaining.Dispose());
        }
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
