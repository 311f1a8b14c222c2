using CreditStream.Formats.Mappings;

namespace CreditStream.History.Context;

/// <summary>
/// The groups of issuers. A group's id is <c>market</c>, or its kind and name, as in <c>rating:BBB</c>.
/// </summary>
internal static class Groups
{
    public const string Market = "market";

    private static readonly Dictionary<string, string> GradeOfMoodys = new()
    {
        ["BAA"] = "BBB",
        ["BA"] = "BB",
        ["CAA"] = "CCC",
        ["CA"] = "CC",
    };

    /// <summary>An issuer's groups, with its likeliest peers first and the whole market last.</summary>
    public static string[] Of(IssuerProfile? profile, string currency)
    {
        (string Kind, string? Name)[] groups =
        [
            ("sector", profile?.Sector),
            ("rating", profile?.Rating is { } rating ? GradeOf(rating) : null),
            ("country", profile?.Country),
            ("currency", currency),
        ];
        return [.. groups.Where(group => group.Name is not null).Select(group => $"{group.Kind}:{group.Name}"), Market];
    }

    /// <summary>
    /// A rating without its notch or outlook, on S&amp;P's scale. Other text, such as HY, stays as it is.
    /// </summary>
    private static string GradeOf(string rating)
    {
        var letters = string.Concat(rating.TakeWhile(char.IsLetter)).ToUpperInvariant();
        var isAgencyGrade = letters.Length is >= 1 and <= 3 && letters.All(letter => letter is >= 'A' and <= 'D');
        return isAgencyGrade ? GradeOfMoodys.GetValueOrDefault(letters, letters) : rating;
    }
}
