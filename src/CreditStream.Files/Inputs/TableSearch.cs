using CreditStream.Files.Columns;
using CreditStream.Files.Tables;
using CreditStream.Files.Wide;

namespace CreditStream.Files.Inputs;

/// <summary>
/// Finds a file's tables of one kind: on any of its sheets, and in the ordinary shape or the wide one.
/// </summary>
internal sealed class TableSearch(FileKind kind, ReadOptions options, Notes notes)
{
    /// <returns>The columns of each table. There is none in an empty file.</returns>
    /// <exception cref="BadFileException">The file has rows, but no table of this kind.</exception>
    public List<ColumnMap> Search(string path)
    {
        var sources = ChosenSheets(path).ConvertAll(sheet => new TableSource(sheet, Score));
        sources.RemoveAll(source => source.Header.Length == 0);
        if (sources.Count == 0)
        {
            notes.Add($"{Path.GetFileName(path)} is empty.");
            return [];
        }

        List<ColumnMap> maps = [];
        List<(TableSource Source, IncompleteTableException Refusal)> refused = [];
        foreach (var source in sources)
        {
            try
            {
                maps.Add(new ColumnMap(ShapeOf(source), kind, options, notes));
            }
            catch (IncompleteTableException refusal)
            {
                refused.Add((source, refusal));
            }
        }

        if (refused.Count > 0 && (maps.Count == 0 || options.For(kind).Sheets.Count > 0))
        {
            throw refused.MaxBy(each => each.Source.Score).Refusal;
        }

        refused.ForEach(each => notes.Add($"{each.Source.Name} was not read, as it {each.Refusal.Fault}."));
        return options.For(kind).Sheets.Count > 0 ? maps : WithoutLookAlikes(maps);
    }

    private int Score(string[] cells) => kind.CountKnownColumns(cells, options);

    private List<Sheet> ChosenSheets(string path)
    {
        var sheets = TableFile.Sheets(path, options, notes, Score);
        var wanted = options.For(kind).Sheets;
        if (wanted.Count == 0 || sheets[0].Title is null)
        {
            return sheets;
        }

        var titles = sheets.ConvertAll(sheet => sheet.Title!);
        if (wanted.Except(titles, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } absent)
        {
            throw new BadFileException(
                $"{sheets[0].FileName} has no sheet {Problem.Show(absent)}; expected one of {Listing.Quoted(titles)}"
            );
        }

        if (titles.Except(wanted, StringComparer.OrdinalIgnoreCase).ToList() is [_, ..] others)
        {
            notes.Add($"{sheets[0].FileName}: did not read {kind.Name} from the sheets {Listing.Quoted(others)}.");
        }

        return sheets.FindAll(sheet => wanted.Contains(sheet.Title, StringComparer.OrdinalIgnoreCase));
    }

    /// <summary>A table is taken for a wide one unless its header names both a quote and what is quoted.</summary>
    private RowSource ShapeOf(TableSource plain)
    {
        if (!kind.CanBeWide)
        {
            return plain;
        }

        var finder = new ColumnFinder(plain, kind, options);
        var isQuoteRepeated = finder.IndexOf.Any(pair =>
            kind.ColumnOf(pair.Key).HoldsQuote && finder.Header.IsRepeated(pair.Value)
        );
        string[] instrumentFields = kind.Sides is null ? ["tenor"] : ["issuer", "bond_id"];
        var namesInstrument = instrumentFields.Any(name =>
            finder.Has(name) || options.For(kind).Values.ContainsKey(name)
        );
        var isQuoteGiven = options
            .For(kind)
            .Columns.Keys.Any(name => kind.Columns.Any(column => column.FieldName == name && column.HoldsQuote));
        if (isQuoteGiven || (finder.HasQuoteColumn && namesInstrument && !isQuoteRepeated))
        {
            return plain;
        }

        return (RowSource?)WideSource.TryCreate(plain, kind, options) ?? plain;
    }

    /// <summary>Beside a table that says what it holds, a sheet of names and numbers could be anything.</summary>
    private List<ColumnMap> WithoutLookAlikes(List<ColumnMap> maps)
    {
        var doubtful = maps.FindAll(map => map.Source is WideSource { IsByName: true });
        if (doubtful.Count == maps.Count)
        {
            return maps;
        }

        doubtful.ForEach(map =>
            notes.Add(
                $"{map.Source.Name} was not read, as it is unlike the others. To read it, name the sheets with --sheet."
            )
        );
        return [.. maps.Except(doubtful)];
    }
}
