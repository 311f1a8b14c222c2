namespace CreditStream.Files;

internal enum ImportKind
{
    Treasury,
    Fred,
    Ecb,
    Markit,
    Trace,
}

/// <summary>What an import did to its file, counted in rows.</summary>
internal sealed record ImportSummary(string Path, long Added, long Replaced, long Unchanged, RejectionTally Rejections);

/// <summary>Merges downloads into a market folder's file. A row with the time and instrument of an earlier one replaces it.</summary>
internal static class Importer
{
    public static ImportSummary Run(
        ImportKind kind,
        IEnumerable<string> downloads,
        string directory,
        ReadOptions options,
        Notes notes,
        CancellationToken cancellation
    )
    {
        (EventKind Target, Func<string, ReadOptions, Notes, IEnumerable<Input>> Read) vendor = kind switch
        {
            ImportKind.Treasury => (EventKind.Curve, CurveImports.Treasury),
            ImportKind.Fred => (EventKind.Curve, CurveImports.Fred),
            ImportKind.Ecb => (EventKind.Curve, CurveImports.Ecb),
            ImportKind.Markit => (EventKind.CdsQuote, MarkitImport.Read),
            _ => (EventKind.BondQuote, TraceImport.Read),
        };
        var path = Path.Combine(directory, MarketFolder.FileName(vendor.Target));
        var rows = Existing(directory, path, vendor.Target, options, notes, cancellation);
        var (rejections, added, replaced, unchanged) = (new RejectionTally(), 0L, 0L, 0L);
        foreach (
            var input in downloads.SelectMany(download =>
                File.Exists(download)
                    ? vendor.Read(download, options, notes)
                    : throw new BadFileException($"{download} is not there; expected a downloaded file")
            )
        )
        {
            cancellation.ThrowIfCancellationRequested();
            if (input.Problem is { } problem)
            {
                rejections.Add(new Rejection(input.Origin, problem));
                continue;
            }

            _ =
                !rows.TryGetValue(KeyOf(input.Event), out var earlier) ? added++
                : AreSame(earlier, input.Event) ? unchanged++
                : replaced++;
            rows[KeyOf(input.Event)] = input.Event;
        }

        using var folder = new OutputFolder(directory);
        var writer = new MarketFolderWriter(folder).Including(vendor.Target);
        foreach (
            var (_, e) in rows.OrderBy(row => row.Key.Time)
                .ThenBy(row => row.Key.Name, StringComparer.Ordinal)
                .ThenBy(row => row.Key.Tenor.ApproximateYears)
        )
        {
            writer.Write(e);
        }

        folder.Commit();
        return new ImportSummary(path, added, replaced, unchanged, rejections);
    }

    /// <summary>The file is about to be written anew, so anything in it that would not survive that stops the import.</summary>
    private static Dictionary<(DateTime Time, string Name, Tenor Tenor), MarketEvent> Existing(
        string directory,
        string path,
        EventKind kind,
        ReadOptions options,
        Notes notes,
        CancellationToken cancellation
    )
    {
        Dictionary<(DateTime, string, Tenor), MarketEvent> rows = [];
        if (!Directory.Exists(directory) || MarketFolder.Locate(directory, Layouts.NameOf(kind)) is not { } found)
        {
            return rows;
        }

        var file = new MarketFile(found, kind, options, notes, cancellation);
        if (Path.GetFileName(found) != Path.GetFileName(path) || file.UnusedColumns.Count > 0)
        {
            throw new BadFileException(
                $"{found} {(file.UnusedColumns is [var extra, ..] ? $"has the column {Problem.Show(extra)}, which importing would drop" : "is not plain CSV")}; "
                    + "expected a file that can be written anew. Import into another folder, or move it away."
            );
        }

        foreach (var input in file.ReadRows())
        {
            rows[
                input.Problem is { } problem
                    ? throw new BadFileException(
                        $"{found} line {input.Origin.Position}: {problem.Detail}. Correct it before importing."
                    )
                    : KeyOf(input.Event)
            ] = input.Event;
        }

        return rows;
    }

    private static (DateTime Time, string Name, Tenor Tenor) KeyOf(in MarketEvent e) =>
        e.Kind switch
        {
            EventKind.Curve => (e.Time, e.Curve.Currency + e.Curve.Kind.Word(), e.Curve.Points[0].Tenor),
            EventKind.CdsQuote => (e.Time, $"{e.CdsQuote.Issuer} {e.CdsQuote.Currency}", e.CdsQuote.Tenor),
            _ => (e.Time, e.BondQuote.BondId, default),
        };

    private static bool AreSame(in MarketEvent a, in MarketEvent b) =>
        a.Kind == EventKind.Curve
            ? a.Curve.Points.SequenceEqual(b.Curve.Points)
            : a.CdsQuote == b.CdsQuote && a.BondQuote == b.BondQuote;
}
