using CreditStream.Formats.Encodings;

namespace CreditStream.Files.Results;

/// <summary>
/// Files that appear together or not at all. They are written under hidden names and renamed on
/// <see cref="Commit"/>, so a run that fails or is stopped leaves earlier results as they were.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private readonly string _directory;
    private readonly List<PendingFile> _pending = [];

    public OutputFolder(string directory)
    {
        if (File.Exists(directory))
        {
            throw new BadFileException($"{directory} is a file; expected a folder to write to");
        }

        _directory = Directory.CreateDirectory(directory).FullName;
    }

    /// <param name="name">The file's name once it is committed.</param>
    /// <param name="columns">The header.</param>
    /// <param name="exact">Whether numbers keep every digit, as they must in a file that will be read again.</param>
    public CsvRowWriter CreateCsv(string name, IEnumerable<string> columns, bool exact = false)
    {
        var finalPath = Path.Combine(_directory, name);
        if (Directory.Exists(finalPath))
        {
            throw new BadFileException($"{finalPath} is a folder; expected to write a file of that name");
        }

        // The fixed name lets the next run reuse what a killed one left, and the lock keeps two live runs apart.
        var partialPath = Path.Combine(_directory, $".{name}.partial");
        var stream = new FileStream(partialPath, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0);
        var writer = new CsvRowWriter(stream, columns, exact);
        _pending.Add(new PendingFile(partialPath, finalPath, stream, writer));
        return writer;
    }

    public void Commit()
    {
        foreach (var file in _pending)
        {
            file.Writer.Flush();
        }

        // A spreadsheet's lock on one old file must be found before any other is replaced.
        foreach (var file in _pending)
        {
            ThrowIfLocked(file.FinalPath);
        }

        foreach (var file in _pending)
        {
            file.Stream.Dispose();
            File.Move(file.PartialPath, file.FinalPath, overwrite: true);
        }

        _pending.Clear();
    }

    /// <summary>Deletes whatever was not committed.</summary>
    public void Dispose()
    {
        foreach (var file in _pending)
        {
            file.Stream.Dispose();
            File.Delete(file.PartialPath);
        }
    }

    private static void ThrowIfLocked(string path)
    {
        if (File.Exists(path))
        {
            File.Open(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }
    }

    private sealed record PendingFile(string PartialPath, string FinalPath, FileStream Stream, CsvRowWriter Writer);
}
