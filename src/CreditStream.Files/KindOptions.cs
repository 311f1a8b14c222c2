using System.Collections.Immutable;
using CreditStream.Formats.Mappings;

namespace CreditStream.Files;

/// <summary>The user's answers about one kind of input, such as <c>cds-quotes</c>.</summary>
internal sealed record KindOptions
{
    public static KindOptions None { get; } = new();

    /// <summary>The files to read in place of those named after the kind. They may have wildcards.</summary>
    public IReadOnlyList<string> Paths { get; init; } = [];

    /// <summary>The only sheets to read. Empty reads every sheet that holds such a table.</summary>
    public IReadOnlyList<string> Sheets { get; init; } = [];

    /// <summary>The headers of columns that must not be used.</summary>
    public IReadOnlyList<string> Ignored { get; init; } = [];

    /// <summary>The header of each field's column, by the field's name.</summary>
    public ImmutableDictionary<string, string> Columns { get; init; } = [];

    /// <summary>The value of each field in rows that lack one, by the field's name.</summary>
    public ImmutableDictionary<string, string> Values { get; init; } = [];

    /// <summary>What a row must have in a column to be read, by the column's header.</summary>
    public ImmutableDictionary<string, string> Only { get; init; } = [];

    public bool Ignores(string header) => Ignored.Any(ignored => Synonyms.Squash(ignored) == Synonyms.Squash(header));
}
