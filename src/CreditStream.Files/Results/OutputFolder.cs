namespace CreditStream.Files;

/// <summary>
/// Files that appear together or not at all. They are written under hidden names and renamed on
/// <see cref="Commit"/>, so a run that fails or is stopped leaves earlier results as they were.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private readonly string _directory;
    private readonly List<(string Path, FileStream Stream, CsvRowWriter Writer)> _files = [];

    public OutputFolder(string directory)
    {
        if (File.Exists(directory))
        {
            throw new BadFileException($"{directory} is a file; expected a folder to write to");
        }

        _directory = Directory.CreateDirectory(directory).FullName;
    }

    public CsvRowWriter CreateCsv(string name, IEnumerable<string> columns, bool exact = false)
    {
        var path = Path.Combine(_directory, name);
        if (Directory.Exists(path))
        {
            throw new BadFileException($"{path} is a folder; expected to write a file of that name");
        }

        // The fixed name lets the next run reuse what a killed one left, and the lock keeps two live runs apart.
        var stream = new FileStream(
            Path.Combine(_directory, $".{name}.partial"),
            FileMode.Create,
            FileAccess.Write,
            FileShare.None,
            bufferSize: 0
        );
        _files.Add((path, stream, new CsvRowWriter(stream, columns, exact)));
        return _files[^1].Writer;
    }

    public void Commit()
    {
        _files.ForEach(file => file.Writer.Flush());

        // A spreadsheet's lock on one old file must be found before any other is replaced.
        foreach (var file in _files.Where(file => File.Exists(file.Path)))
        {
            File.Open(file.Path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }

        foreach (var (path, stream, _) in _files)
        {
            stream.Dispose();
            File.Move(stream.Name, path, overwrite: true);
        }

        _files.Clear();
    }

    public void Dispose()
    {
        foreach (var file in _files)
        {
            file.Stream.Dispose();
            File.Delete(file.Stream.Name);
        }
    }
}
