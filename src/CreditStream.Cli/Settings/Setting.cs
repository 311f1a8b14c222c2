using System.Globalization;
using CreditStream.Formats.Mappings;

namespace CreditStream.Cli.Settings;

/// <summary>One setting: its key, what it means, and how to set and get its value.</summary>
/// <param name="Key">The section and the name, joined by a dot.</param>
/// <param name="Meaning">One line for the user.</param>
/// <param name="Expected">What a value must be, in words that follow "expected" in an error.</param>
/// <param name="TrySet">Parses a value and sets it. It returns false, and sets nothing, if the value is wrong.</param>
/// <param name="Get">The value in force, or null if there is none.</param>
internal sealed record Setting(
    string Key,
    string Meaning,
    string Expected,
    Func<AppSettings, string, bool> TrySet,
    Func<AppSettings, object?> Get
)
{
    private delegate bool Parser<T>(string text, out T value);

    public static Setting Text(
        string key,
        string meaning,
        string expected,
        Func<string, bool> isValid,
        Func<AppSettings, string?> get,
        Action<AppSettings, string> set
    )
    {
        return new Setting(key, meaning, expected, ParseAndSet(TryParse, set), get);

        bool TryParse(string text, out string value)
        {
            value = text;
            return isValid(text);
        }
    }

    public static Setting Number(
        string key,
        string meaning,
        double min,
        double max,
        Func<AppSettings, double?> get,
        Action<AppSettings, double> set
    )
    {
        var expected = $"a number from {min} to {max}";
        return new Setting(key, meaning, expected, ParseAndSet(TryParse, set), settings => get(settings));

        bool TryParse(string text, out double value)
        {
            var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
            return isNumber && value >= min && value <= max;
        }
    }

    public static Setting WholeNumber(
        string key,
        string meaning,
        int min,
        int max,
        Func<AppSettings, int> get,
        Action<AppSettings, int> set
    )
    {
        var expected = $"a whole number from {min} to {max}";
        return new Setting(key, meaning, expected, ParseAndSet(TryParse, set), settings => get(settings));

        bool TryParse(string text, out int value)
        {
            var isNumber = int.TryParse(text, CultureInfo.InvariantCulture, out value);
            return isNumber && value >= min && value <= max;
        }
    }

    public static Setting Switch(string key, string meaning, Func<AppSettings, bool> get, Action<AppSettings, bool> set)
    {
        var trySet = ParseAndSet(bool.TryParse, set);
        return new Setting(key, meaning, "true or false", trySet, settings => get(settings) ? "true" : "false");
    }

    /// <summary>A setting whose values are the words of an enum.</summary>
    public static Setting Choice<T>(string key, string meaning, Func<AppSettings, T> get, Action<AppSettings, T> set)
        where T : struct, Enum
    {
        var trySet = ParseAndSet(TryParse, set);
        return new Setting(key, meaning, Vocabulary<T>.Choices, trySet, settings => get(settings).Word());

        static bool TryParse(string text, out T value) => Vocabulary<T>.TryParse(text, out value);
    }

    /// <exception cref="UsageException">The value is wrong.</exception>
    public void Apply(GivenSetting given, AppSettings settings)
    {
        if (!TrySet(settings, given.Value))
        {
            var shownValue = Secrets.IsSecret(Key) ? "(hidden)" : given.Value;
            throw given.WrongValue(Key, shownValue, Expected);
        }
    }

    private static Func<AppSettings, string, bool> ParseAndSet<T>(Parser<T> tryParse, Action<AppSettings, T> set)
    {
        return TrySet;

        bool TrySet(AppSettings settings, string text)
        {
            if (!tryParse(text, out var value))
            {
                return false;
            }

            set(settings, value);
            return true;
        }
    }
}
