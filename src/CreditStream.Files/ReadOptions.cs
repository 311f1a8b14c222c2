using System.Collections.Immutable;
using System.Text;
using CreditStream.Files.Cells;
using CreditStream.Files.Inputs;
using CreditStream.Formats.Mappings;

namespace CreditStream.Files;

/// <summary>The user's answers to what files can leave open.</summary>
/// <remarks>A column that shows its own date order or decimal mark is read by that, whatever the answer.</remarks>
internal sealed record ReadOptions
{
    public DateOrder DateOrder { get; init; }

    public DecimalMark Decimal { get; init; }

    /// <summary>For files with no byte-order mark. Null reads UTF-8, and any other byte as Windows-1252.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>For times with no offset. Null stands for UTC.</summary>
    public TimeZoneInfo? TimeZone { get; init; }

    /// <summary>
    /// The UTC time that a date alone stands for. One time for all closes lets a day's quotes meet that day's curves.
    /// </summary>
    public TimeOnly CloseTime { get; init; } = new(21, 0);

    /// <summary>For files with no currency column.</summary>
    public string? Currency { get; init; }

    /// <summary>The units that numbers are written in, by the name of their <see cref="Measure"/>.</summary>
    public IReadOnlyDictionary<string, NumberUnit> Units { get; init; } = new Dictionary<string, NumberUnit>();

    /// <summary>For a folder with no curves: the rate of a flat benchmark curve in <see cref="Currency"/>.</summary>
    public double? FlatRatePct { get; init; }

    /// <summary>What to read in place of a header or a word, by its squashed spelling.</summary>
    public ImmutableDictionary<string, string> Renames { get; init; } = [];

    /// <summary>The answers about single kinds of input, by the kind's name.</summary>
    public ImmutableDictionary<string, KindOptions> ByKind { get; init; } = [];

    public KindOptions For(FileKind kind) => ByKind.GetValueOrDefault(kind.Name, KindOptions.None);

    public string Rename(string text) =>
        Renames.IsEmpty ? text : Renames.GetValueOrDefault(Synonyms.Squash(text), text);

    /// <summary>A header as it is to be understood: renamed, or empty if its column is to be ignored.</summary>
    public string HeaderFor(FileKind kind, string header) => For(kind).Ignores(header) ? "" : Rename(header);
}
