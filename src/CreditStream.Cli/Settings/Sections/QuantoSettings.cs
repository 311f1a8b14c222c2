using System.Globalization;
using CreditStream.Models;
using CreditStream.Models.Quanto;

namespace CreditStream.Cli.Settings.Sections;

/// <summary>One issuer's <c>quanto.issuers.ID.*</c> settings, which convert its CDS to its bonds' currency.</summary>
internal sealed record QuantoSettings(QuantoTerms Terms, string? BondCurrency)
{
    private const string Prefix = "quanto.issuers.";

    private const string DevaluationName = "devaluation";
    private const string FxVolatilityName = "fx_volatility";
    private const string CorrelationName = "correlation";
    private const string BondCurrencyName = "bond_currency";

    /// <summary>An issuer must have all of these. Its bond currency is optional.</summary>
    private static readonly string[] TermNames = [DevaluationName, FxVolatilityName, CorrelationName];

    public QuantoRule Rule => new(BondCurrency, Terms.Convert);

    private static string ListedTermNames => string.Join(", ", TermNames);

    /// <returns>Null if the key is not one of these.</returns>
    public static string? IssuerIn(string key) => SettingKey.IssuerIn(key, Prefix);

    public static IEnumerable<string> KeysOf(string issuer) =>
        TermNames.Append(BondCurrencyName).Select(name => KeyOf(issuer, name));

    /// <exception cref="UsageException">A key or a value is wrong, or a term is missing.</exception>
    public static QuantoSettings Read(string issuer, IEnumerable<GivenSetting> issuerSettings)
    {
        Dictionary<string, double> terms = [];
        string? bondCurrency = null;
        foreach (var given in issuerSettings)
        {
            if (HasName(given, BondCurrencyName))
            {
                bondCurrency = ReadCurrency(given);
                continue;
            }

            var name = FindTermName(given);
            terms[name] = ReadNumber(given);

            // The terms are checked after each one, so that an error can say where the wrong one was given.
            RequireInRange(ToQuantoTerms(terms), issuer, given);
        }

        var missingName = Array.Find(TermNames, name => !terms.ContainsKey(name));
        if (missingName is not null)
        {
            throw new UsageException($"{KeyOf(issuer, missingName)} is missing; expected all of {ListedTermNames}.");
        }

        return new QuantoSettings(ToQuantoTerms(terms), bondCurrency);
    }

    public IEnumerable<(string Key, object? Value)> ValuesOf(string issuer) =>
        [
            (KeyOf(issuer, DevaluationName), Terms.Devaluation),
            (KeyOf(issuer, FxVolatilityName), Terms.FxVolatility),
            (KeyOf(issuer, CorrelationName), Terms.Correlation),
            (KeyOf(issuer, BondCurrencyName), BondCurrency),
        ];

    private static string KeyOf(string issuer, string name) => $"{Prefix}{issuer}.{name}";

    private static bool HasName(GivenSetting given, string name) =>
        SettingKey.AreSame(SettingKey.LastPart(given.Key), name);

    private static string FindTermName(GivenSetting given)
    {
        var found = Array.Find(TermNames, name => HasName(given, name));
        return found ?? throw given.UnknownKey($"An issuer can have {ListedTermNames} and {BondCurrencyName}.");
    }

    private static string ReadCurrency(GivenSetting given)
    {
        if (Validation.Currency(given.Value) is not null)
        {
            throw given.WrongValue(given.Key, given.Value, "a three-letter code such as EUR");
        }

        return given.Value;
    }

    private static double ReadNumber(GivenSetting given)
    {
        if (!double.TryParse(given.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            throw given.WrongValue(given.Key, given.Value, "a number");
        }

        return number;
    }

    /// <summary>A term that has not been given yet counts as zero, which is in range for each of them.</summary>
    private static QuantoTerms ToQuantoTerms(Dictionary<string, double> terms) =>
        new(
            Devaluation: terms.GetValueOrDefault(DevaluationName),
            FxVolatility: terms.GetValueOrDefault(FxVolatilityName),
            Correlation: terms.GetValueOrDefault(CorrelationName)
        );

    private static void RequireInRange(QuantoTerms terms, string issuer, GivenSetting lastGiven)
    {
        try
        {
            terms.Validate();
        }
        catch (ModelException e)
        {
            // The model's message starts with the term's name, which completes the key.
            throw lastGiven.Error($"{Prefix}{issuer}.{e.Message}");
        }
    }
}
