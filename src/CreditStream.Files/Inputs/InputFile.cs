using CreditStream.Files.Imports;
using CreditStream.Files.Rules;
using CreditStream.Formats.Mappings;

namespace CreditStream.Files.Inputs;

/// <summary>The reader of every kind of input. It takes all the tables that a folder has of one kind.</summary>
internal sealed class InputFile
{
    private readonly Notes _notes;
    private readonly List<IRowChoice> _choices = [];

    /// <exception cref="BadFileException">Some table cannot be read without guessing.</exception>
    public InputFile(
        IEnumerable<string> paths,
        FileKind kind,
        ReadOptions options,
        Notes notes,
        CancellationToken cancellation
    )
    {
        _notes = notes;
        Tables = [.. paths.SelectMany(path => Open(path, kind, options, cancellation))];

        var maps = Tables.Select(table => table.Map).ToList();
        if (ContractChoice.IsNeededBy(maps))
        {
            _choices.Add(new ContractChoice());
        }

        if (kind.Sides is { } sides && SideJoin.IsNeededBy(maps, sides))
        {
            _choices.Add(new SideJoin(kind, sides));
        }

        if (_choices.Count > 0)
        {
            foreach (var (row, _) in Tables.SelectMany(table => table.GoodRows(cancellation)))
            {
                _choices.ForEach(choice => choice.Observe(row));
            }
        }

        new OverwriteCheck(kind, notes).Run(Tables, cancellation);
    }

    /// <summary>In the order of their files' names, and then of their sheets.</summary>
    public IReadOnlyList<InputTable> Tables { get; }

    /// <summary>Starts a pass over one table's rows, in its own order.</summary>
    public InputRowReader<T> OpenRows<T>(InputTable table, FileKind<T> kind) =>
        new(table.Map, kind, [.. _choices], _notes);

    private List<InputTable> Open(string path, FileKind kind, ReadOptions options, CancellationToken cancellation)
    {
        try
        {
            var maps = new TableSearch(kind, options, _notes).Search(path);
            if (maps.Exists(map => TraceImport.HasStatuses(map.Source.Header)))
            {
                _notes.Add(
                    $"{Path.GetFileName(path)} has TRACE's statuses, "
                        + "which only 'creditstream import trace' uses to leave out cancelled trades."
                );
            }

            return maps.ConvertAll(map => new InputTable(map, options, _notes, cancellation));
        }
        catch (BadFileException refusal)
            when (refusal.InnerException is null && Importer.Recognise(path, options) is { } import)
        {
            var command =
                $"creditstream import {import.Word()} FILE --out {Listing.Argument(Path.GetDirectoryName(path)!)}";
            throw new BadFileException($"{refusal.Message}\n  Or move the file out of the folder, and run: {command}");
        }
    }
}
