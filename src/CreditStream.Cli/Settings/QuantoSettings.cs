using System.Globalization;
using CreditStream.Models;

namespace CreditStream.Cli;

/// <summary>One issuer's <c>quanto.issuers.ID.*</c> settings.</summary>
internal sealed record QuantoSettings(QuantoTerms Terms, string? BondCurrency)
{
    public const string Section = "quanto.issuers.";

    private const string CurrencyKey = "bond_currency";

    private static readonly string[] Required = ["devaluation", "fx_volatility", "correlation"];

    /// <summary>The last part of each key that an issuer can have.</summary>
    public static IEnumerable<string> Names => Required.Append(CurrencyKey);

    public IEnumerable<(string Name, object? Value)> Values =>
        [
            .. Required.Zip<string, object?>([Terms.Devaluation, Terms.FxVolatility, Terms.Correlation]),
            (CurrencyKey, BondCurrency),
        ];

    public QuantoRule Rule => new(BondCurrency, Terms.Convert);

    public static QuantoSettings Read(string issuer, IEnumerable<(string Key, string Value, string Place)> given)
    {
        var (numbers, currency) = (new double?[Required.Length], (string?)null);
        QuantoTerms Terms() => new(numbers[0] ?? 0, numbers[1] ?? 0, numbers[2] ?? 0);
        foreach (var (key, value, place) in given)
        {
            UsageException Wrong(string expected) =>
                new($"In {place}, {Problem.Invalid(key, value, expected).Detail}.");
            var name = Synonyms.Squash(key[key.LastIndexOf('.')..]);
            if (name == Synonyms.Squash(CurrencyKey))
            {
                currency = Validation.Currency(value) is null ? value : throw Wrong("a three-letter code such as EUR");
                continue;
            }

            var index = Array.FindIndex(Required, known => Synonyms.Squash(known) == name) is >= 0 and var found
                ? found
                : throw new UsageException(
                    $"In {place}, {Problem.Show(key)} is not a setting. An issuer can have {string.Join(", ", Required)} and {CurrencyKey}."
                );
            numbers[index] = double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                ? number
                : throw Wrong("a number");
            try
            {
                Terms().Validate();
            }
            catch (ModelException e)
            {
                throw new UsageException($"In {place}, {Section}{issuer}.{e.Message}");
            }
        }

        return Array.IndexOf(numbers, null) is >= 0 and var missing
            ? throw new UsageException(
                $"{Section}{issuer}.{Required[missing]} is missing; expected all of {string.Join(", ", Required)}."
            )
            : new QuantoSettings(Terms(), currency);
    }
}
