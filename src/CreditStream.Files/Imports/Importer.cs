using CreditStream.Files.Kinds;
using CreditStream.Files.Results;
using CreditStream.Files.Tables;

namespace CreditStream.Files.Imports;

/// <summary>Merges a publisher's downloads into one file of a market folder.</summary>
internal static class Importer
{
    private delegate IEnumerable<Input> DownloadReader(string path, ReadOptions options, Notes notes);

    public static ImportSummary Run(
        ImportKind kind,
        IEnumerable<string> downloads,
        string directory,
        ReadOptions options,
        Notes notes,
        CancellationToken cancellation
    )
    {
        var publisher = PublisherOf(kind);
        var target = new ImportTarget(directory, FileKinds.Of(publisher.Gives));
        target.LoadExistingRows(options, notes, cancellation);

        var rejections = new RejectionTally();
        foreach (var download in downloads)
        {
            if (!File.Exists(download))
            {
                throw new BadFileException($"{download} is not there; expected a downloaded file");
            }

            foreach (var input in publisher.Read(download, options, notes))
            {
                cancellation.ThrowIfCancellationRequested();
                if (input.Problem is { } problem)
                {
                    rejections.Add(new Rejection(input.Origin, problem));
                }
                else
                {
                    target.Merge(input.Event);
                }
            }
        }

        target.Save();
        return new ImportSummary(target.FilePath, target.Added, target.Replaced, target.Unchanged, rejections);
    }

    /// <summary>The publisher whose download a file is, or null.</summary>
    public static ImportKind? Recognise(string path, ReadOptions options)
    {
        foreach (var kind in Enum.GetValues<ImportKind>())
        {
            var isHeader = PublisherOf(kind).IsHeader;
            if (TableSource.Best(path, options, new Notes(), cells => isHeader(cells) ? 1 : 0).Score > 0)
            {
                return kind;
            }
        }

        return null;
    }

    private static Publisher PublisherOf(ImportKind kind) =>
        kind switch
        {
            ImportKind.Treasury => new(EventKind.Curve, CurveImport.Treasury.Read, CurveImport.Treasury.IsHeader),
            ImportKind.Fred => new(EventKind.Curve, CurveImport.Fred.Read, CurveImport.Fred.IsHeader),
            ImportKind.Ecb => new(EventKind.Curve, CurveImport.Ecb.Read, CurveImport.Ecb.IsHeader),
            ImportKind.Markit => new(EventKind.CdsQuote, MarkitImport.Read, MarkitImport.IsHeader),
            ImportKind.Trace => new(EventKind.BondQuote, TraceImport.Read, TraceImport.IsHeader),
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };

    private sealed record Publisher(EventKind Gives, DownloadReader Read, Func<string[], bool> IsHeader);
}
