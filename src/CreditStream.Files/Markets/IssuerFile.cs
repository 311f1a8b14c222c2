using CreditStream.Files.Cells;
using CreditStream.Files.Columns;
using CreditStream.Files.Tables;
using CreditStream.Formats.Mappings;

namespace CreditStream.Files.Markets;

/// <summary>Reads <c>issuers.csv</c>, which gives issuers' aliases, display names and groups.</summary>
/// <remarks>
/// It is a table of settings and no input: it has no schema, dates or numbers. A wrong row would join the wrong
/// issuers, so it fails the whole file.
/// </remarks>
internal sealed class IssuerFile
{
    public const string Name = "issuers";

    private static readonly string[] IssuerHeaders = ["issuer", "issuer id", "bond ticker", "ticker", "id"];
    private static readonly string[] AliasHeaders = ["alias", "aliases", "cds ticker"];
    private static readonly string[] NameHeaders = ["name", "display name", "issuer name"];
    private static readonly string[] SectorHeaders = ["sector", "industry sector", "gics sector", "industry"];
    private static readonly string[] RatingHeaders = ["rating", "credit rating", "composite rating", "av rating"];
    private static readonly string[] CountryHeaders = ["country", "country of risk", "cntry of risk"];

    /// <summary>In the order of the parts of an <see cref="IssuerProfile"/>.</summary>
    private static readonly string[][] ProfileHeaders = [NameHeaders, SectorHeaders, RatingHeaders, CountryHeaders];

    private static readonly char[] AliasSeparators = [';', '|'];

    private readonly TableSource _source;
    private readonly int? _issuerColumn;
    private readonly int? _aliasColumn;
    private readonly int?[] _profileColumns;
    private readonly Dictionary<string, string> _issuerOfAlias = [];
    private readonly Dictionary<string, IssuerProfile> _profiles = [];

    private IssuerFile(TableSource source)
    {
        var header = new HeaderNames(source.Header);
        _source = source;
        _issuerColumn = header.FindFirst(IssuerHeaders);
        _aliasColumn = header.FindFirst(AliasHeaders);
        _profileColumns = Array.ConvertAll(ProfileHeaders, names => header.FindFirst(names));
        if (_issuerColumn is null || (_aliasColumn is null && _profileColumns.All(column => column is null)))
        {
            throw new BadFileException(
                $"{source.Name} has the header {source.ShownHeader}; "
                    + "expected issuer, with any of alias, name, sector, rating and country"
            );
        }
    }

    public static IssuerNames Read(string path, ReadOptions options, Notes notes)
    {
        var source = TableSource.Best(path, options, notes, CountKnownColumns);
        var file = new IssuerFile(source);
        int?[] used = [file._issuerColumn, file._aliasColumn, .. file._profileColumns];
        if (source.Header.Where((name, index) => name != "" && !used.Contains(index)).ToList() is [_, ..] unused)
        {
            notes.Add($"{source.Name}: did not use {Listing.Quoted(unused)}.");
        }

        return file.ReadRows();
    }

    private static int CountKnownColumns(string[] cells)
    {
        var header = new HeaderNames(cells);
        string[][] columns = [IssuerHeaders, AliasHeaders, .. ProfileHeaders];
        return columns.Count(names => header.FindFirst(names) is not null);
    }

    /// <summary>Empty for a gap, and for a column that the file or the row lacks.</summary>
    private static string TextOf(Table table, int? column)
    {
        if (column is not { } index || index >= table.CellCount)
        {
            return "";
        }

        var text = table[index];
        return CellText.IsGap(text, isName: true) ? "" : CellText.Unescape(text);
    }

    private IssuerNames ReadRows()
    {
        using var table = _source.OpenRows();
        while (table.Next())
        {
            var problem = table.Problem ?? AddRow(table);
            if (problem is not null)
            {
                throw new BadFileException($"{_source.Name} line {table.Line}: {problem.Detail}");
            }
        }

        var aliases = _issuerOfAlias.Where(pair => pair.Key != pair.Value).ToDictionary();
        return new IssuerNames(aliases, _profiles);
    }

    private Problem? AddRow(Table table)
    {
        var issuer = TextOf(table, _issuerColumn);
        if (Validation.Id("issuer", issuer) is { } badIssuer)
        {
            return badIssuer;
        }

        if (AddProfile(table, issuer) is { } badProfile)
        {
            return badProfile;
        }

        var aliases = TextOf(table, _aliasColumn)
            .Split(AliasSeparators, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

        // An issuer stands for itself, which also rules out chains of aliases.
        return AddAliases([.. aliases, issuer], issuer);
    }

    /// <summary>An issuer may have a row for each alias, and a gap in one keeps what another gave.</summary>
    private Problem? AddProfile(Table table, string issuer)
    {
        var parts = new string?[ProfileHeaders.Length];
        foreach (var (index, column) in _profileColumns.Index())
        {
            var text = TextOf(table, column);
            if (text != "" && Validation.Id(ProfileHeaders[index][0], text) is { } problem)
            {
                return problem;
            }

            parts[index] = text == "" ? null : text;
        }

        var earlier = _profiles.GetValueOrDefault(issuer);
        _profiles[issuer] = new IssuerProfile(
            parts[0] ?? earlier?.Name,
            parts[1] ?? earlier?.Sector,
            parts[2] ?? earlier?.Rating,
            parts[3] ?? earlier?.Country
        );
        return null;
    }

    private Problem? AddAliases(string[] aliases, string issuer)
    {
        foreach (var alias in aliases)
        {
            if (_issuerOfAlias.TryGetValue(alias, out var earlier) && earlier != issuer)
            {
                var detail =
                    $"{Problem.Show(alias)} already stands for {Problem.Show(earlier)}; "
                    + "expected each name to stand for one issuer";
                return new Problem(RejectionReason.InvalidValue, detail);
            }

            _issuerOfAlias[alias] = issuer;
        }

        return null;
    }
}
