using System.Globalization;

namespace CreditStream.Cli;

/// <summary>One setting: its key, what it means, and how to read and show its value.</summary>
/// <param name="Key">Sections are joined by dots.</param>
/// <param name="Meaning">One line for the user.</param>
/// <param name="Expected">What a value must be, for the error.</param>
/// <param name="TrySet">False when the value is not one.</param>
/// <param name="Show">The value in force.</param>
internal sealed record Setting(
    string Key,
    string Meaning,
    string Expected,
    Func<AppSettings, string, bool> TrySet,
    Func<AppSettings, object?> Show
)
{
    public static Setting Text(
        string key,
        string meaning,
        string expected,
        Func<string, bool> isValid,
        Func<AppSettings, string?> get,
        Action<AppSettings, string> set
    ) => Of(key, meaning, expected, text => (isValid(text), text), get, set);

    public static Setting Number(
        string key,
        string meaning,
        double min,
        double max,
        Func<AppSettings, double?> get,
        Action<AppSettings, double> set
    ) =>
        Of(
            key,
            meaning,
            $"a number from {min} to {max}",
            text =>
                (
                    double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                        && value >= min
                        && value <= max,
                    value
                ),
            s => get(s),
            set
        );

    public static Setting Whole(
        string key,
        string meaning,
        int min,
        int max,
        Func<AppSettings, int> get,
        Action<AppSettings, int> set
    ) =>
        Of(
            key,
            meaning,
            $"a whole number from {min} to {max}",
            text =>
                (
                    int.TryParse(text, CultureInfo.InvariantCulture, out var value) && value >= min && value <= max,
                    value
                ),
            s => get(s),
            set
        );

    public static Setting Switch(
        string key,
        string meaning,
        Func<AppSettings, bool> get,
        Action<AppSettings, bool> set
    ) =>
        Of(
            key,
            meaning,
            "true or false",
            text => (bool.TryParse(text, out var value), value),
            s => get(s) ? "true" : "false",
            set
        );

    public static Setting Choice<T>(string key, string meaning, Func<AppSettings, T> get, Action<AppSettings, T> set)
        where T : struct, Enum =>
        Of(
            key,
            meaning,
            Vocabulary<T>.Choices,
            text => (Vocabulary<T>.TryParse(text, out var value), value),
            s => get(s).Word(),
            set
        );

    private static Setting Of<T>(
        string key,
        string meaning,
        string expected,
        Func<string, (bool, T)> parse,
        Func<AppSettings, object?> show,
        Action<AppSettings, T> set
    ) =>
        new(
            key,
            meaning,
            expected,
            (settings, text) =>
            {
                var (isValid, value) = parse(text);
                if (isValid)
                {
                    set(settings, value);
                }

                return isValid;
            },
            show
        );
}
