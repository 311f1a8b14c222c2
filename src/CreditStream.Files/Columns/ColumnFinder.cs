using CreditStream.Files.Inputs;
using CreditStream.Files.Kinds;
using CreditStream.Files.Tables;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;

namespace CreditStream.Files.Columns;

/// <summary>Finds each field's column: by the user's answer, then by its header, and then by its values.</summary>
internal sealed class ColumnFinder
{
    private readonly RowSource _source;
    private readonly FileKind _kind;
    private readonly ReadOptions _options;
    private readonly Dictionary<Field, int> _indexOf = [];
    private readonly HashSet<Field> _foundByValues = [];

    /// <summary>Looks at the header alone.</summary>
    public ColumnFinder(RowSource source, FileKind kind, ReadOptions options)
    {
        _source = source;
        _kind = kind;
        _options = options;
        Header = new HeaderNames(Array.ConvertAll(source.Header, cell => options.HeaderFor(kind, cell)));
        FindGivenColumns();
        FindByHeaders();
        kind.Rules.DropNeedlessColumns(_indexOf);
    }

    public HeaderNames Header { get; }

    public IReadOnlyDictionary<Field, int> IndexOf => _indexOf;

    /// <summary>What the headers say that a bond's quotes are, or null.</summary>
    public QuoteType? QuoteType { get; private set; }

    /// <summary>The date's column, when the date and the time of day have one each.</summary>
    public int? SeparateDateIndex { get; private set; }

    /// <summary>A header that the user gave and the table lacks, with its field. Otherwise null.</summary>
    public (string Field, string Header)? AbsentColumn { get; private set; }

    public bool HasQuoteColumn => _indexOf.Keys.Any(each => _kind.ColumnOf(each).HoldsQuote);

    public IEnumerable<int> UnusedIndexes
    {
        get
        {
            var used = _indexOf.Values.ToHashSet();
            var width = Array.FindLastIndex(_source.Header, name => name.Length > 0) + 1;
            return Enumerable.Range(0, width).Where(index => !used.Contains(index) && index != SeparateDateIndex);
        }
    }

    public bool Has(string fieldName) => _indexOf.Keys.Any(field => field.Name == fieldName);

    public bool WasFoundByValues(Field field) => _foundByValues.Contains(field);

    /// <summary>Gives a field with no column the one unused column that holds nothing but its words.</summary>
    public void FindByValues(IReadOnlyList<ColumnSample> unused)
    {
        var usable = unused.Where(sample => !_options.For(_kind).Ignores(sample.Header)).ToList();
        foreach (var field in _kind.Fields.Where(field => !_indexOf.ContainsKey(field) && !IsGivenAValue(field)))
        {
            var isOwnWord = _kind.ColumnOf(field).IsOwnWord;
            var fitting = usable.FindAll(sample => isOwnWord is not null && sample.HoldsOnly(isOwnWord));
            if (field is { Type: FieldType.Time, IsRequired: true })
            {
                fitting = usable.FindAll(sample => sample.IsLeadingDate);
            }

            if (fitting is [var only])
            {
                _indexOf[field] = only.Index;
                _foundByValues.Add(field);
                usable.Remove(only);
            }
        }

        _kind.Rules.DropNeedlessColumns(_indexOf);
    }

    private bool IsGivenAValue(Field field) =>
        _options.For(_kind).Values.ContainsKey(field.Name)
        || (field.Name == "currency" && _options.Currency is not null);

    private void FindGivenColumns()
    {
        var written = new HeaderNames(_source.Header);
        foreach (var field in _kind.Fields)
        {
            if (_options.For(_kind).Columns.GetValueOrDefault(field.Name) is not { } name)
            {
                continue;
            }

            var exact = Array.IndexOf(_source.Header, name);
            if ((exact >= 0 ? exact : written.Find(name)) is not { } index)
            {
                AbsentColumn ??= (field.Name, name);
                continue;
            }

            _indexOf[field] = index;
            if (_kind.ColumnOf(field).IsBondQuoteSide)
            {
                QuoteType ??= BondQuoteSides.TypeNamedIn(name);
            }
        }
    }

    private void FindByHeaders()
    {
        // A user who names the column of a quote wants no other one taken beside it.
        var quoteIsGiven = HasQuoteColumn;
        if (!quoteIsGiven)
        {
            var word = _options.For(_kind).Values.GetValueOrDefault(BondQuoteSides.QuoteTypeField, "");
            QuoteType? wanted = Vocabulary<QuoteType>.TryParse(word, out var type) ? type : null;
            QuoteType = BondQuoteSides.ChooseType(_kind, Header, wanted);
        }

        foreach (var field in _kind.Fields.Where(field => !_indexOf.ContainsKey(field)))
        {
            var column = _kind.ColumnOf(field);
            var free = Header
                .FindAll(HeadersOf(column))
                .Where(index => !_indexOf.ContainsValue(index) && CanHold(index, field));
            if (!(quoteIsGiven && column.HoldsQuote) && free.ToList() is [var first, ..])
            {
                _indexOf[field] = first;
            }
        }

        FindSeparateDate();
    }

    private string[] HeadersOf(ColumnKind column)
    {
        string[] plain = [column.FieldName, .. column.Synonyms];
        return (column.HeadersByQuoteType, QuoteType) switch
        {
            (null, _) or (_, null) => plain,
            (var byType, Engine.QuoteType.Price) => [.. plain, .. byType[Engine.QuoteType.Price]],
            (var byType, { } type) => byType[type],
        };
    }

    /// <summary>A header with a unit is over numbers, so bond_bp is not the column of bonds.</summary>
    private bool CanHold(int index, Field field) =>
        field.Type == FieldType.Number || HeaderNames.UnitIn(_options.Rename(_source.Header[index])) is null;

    private void FindSeparateDate()
    {
        var timeIndexes = _indexOf.Where(pair => pair.Key.Type == FieldType.Time).Select(pair => pair.Value);
        if (timeIndexes.Intersect(Header.FindAll(CommonColumns.TimeOfDayHeaders)).Any())
        {
            SeparateDateIndex = Header.FindFirst(CommonColumns.DateHeaders);
        }
    }
}
