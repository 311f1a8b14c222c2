using System.Text.Json.Nodes;
using CreditStream.Models;
using CreditStream.Models.Issuers;
using CreditStream.Models.JsonCalculators;
using static CreditStream.Tests.Models.ModelFixtures;

namespace CreditStream.Tests.Models;

public class ModelContractTests
{
    public static TheoryData<string> ModelNames => new(ModelCatalog.All.Select(model => model.Name));

    public static TheoryData<string> CalculatorNames => new(Calculators.Names);

    [Theory]
    [InlineData("jump-diffusion", 5)]
    [InlineData("jump-diffusion", 5000)]
    [InlineData("jdcev", 5)]
    [InlineData("jdcev", 5000)]
    public void A_calibration_reprices_the_five_year_quote_from_tight_to_distressed(string model, double premiumBp)
    {
        Assert.Equal(1, Ask(model, Issuer(premiumBp)).Get("premium_bp", "5Y") / premiumBp, 0.02);
        Assert.Equal(
            1,
            Ask(model, Issuer(1) with { Cds = [new(1, -3), new(5, premiumBp)] }).Get("premium_bp", "5Y") / premiumBp,
            0.002
        );
    }

    [Theory]
    [MemberData(nameof(ModelNames))]
    public void A_model_repeats_itself_and_the_docs_name_all_its_values(string model)
    {
        var bond = new BondSnapshot("B", new BondTerms("USD", 4, Today.AddYears(4)), Today, 96);
        var issuer = Issuer(1, bond) with { Cds = [new(5, 90)], Equity = new EquitySnapshot(40, 0.3, 30) };
        var values = Ask(model, issuer);
        var page = File.ReadAllText(Repository.PathOf("docs/second-opinions.md"));
        Assert.Equal(values, Ask(model, issuer));
        Assert.All(values, value => Assert.Contains($"`{value.Name}`", page));
    }

    [Theory]
    [MemberData(nameof(ModelNames))]
    public void A_model_refuses_what_it_cannot_fit_and_stops_when_cancelled(string model)
    {
        Assert.Contains(
            "premium_bp is -4",
            Assert.Throws<ModelException>(() => Ask(model, Issuer(1) with { Cds = [new(5, -4)] })).Message
        );
        Assert.Contains(
            "recovery is 1",
            Assert.Throws<ModelException>(() => Ask(model, Issuer(50) with { Recovery = 1 })).Message
        );
        Assert.Throws<OperationCanceledException>(() =>
            ModelCatalog.All.Single(m => m.Name == model).Evaluate(Issuer(50), new CancellationToken(true))
        );
    }

    [Theory]
    [InlineData("black-cox", "distance_to_default_sd")]
    [InlineData("jump-diffusion", "premium_bp")]
    [InlineData("quanto", "cds")]
    [InlineData("common-factor", "alerts")]
    public void The_example_in_the_docs_runs_and_the_docs_name_its_results(string calculator, string result)
    {
        var output = Calculate(calculator, Example(calculator));
        var page = File.ReadAllText(Repository.PathOf("docs/second-opinions.md"));
        Assert.NotEmpty(output[result].ToJsonString().Trim('[', ']'));
        Assert.All(output, field => Assert.Contains($"`{field.Key}`", page));
    }

    [Fact]
    public void The_common_factor_example_blames_the_issuer_whose_peers_rose_by_three() =>
        Assert.Equal(
            """[{"key":"A","scope":"issuer","market_move_bp":3,"peers":2}]""",
            Calculate("common-factor", Example("common-factor"))["alerts"].ToJsonString()
        );

    [Theory]
    [MemberData(nameof(CalculatorNames))]
    public void A_missing_unknown_mistyped_or_huge_field_is_named(string calculator)
    {
        void AssertRefused(string expected, Action<JsonObject> spoil)
        {
            var input = Example(calculator);
            spoil(input);
            Assert.StartsWith(expected, Assert.Throws<ModelException>(() => Calculate(calculator, input)).Message);
        }

        var first = Example(calculator).First().Key;
        AssertRefused($"{first} is missing", input => input.Remove(first));
        AssertRefused("colour is not a field", input => input["colour"] = 1);
        foreach (var (field, _) in Example(calculator))
        {
            AssertRefused($"{field} is \"x\"", input => input[field] = "x");
            AssertRefused($"{field} is 1E+300", input => input[field] = 1e300);
        }

        Assert.Contains(
            "expected an object",
            Assert.Throws<ModelException>(() => Calculate(calculator, new JsonArray())).Message
        );
    }

    [Fact]
    public void An_unknown_calculator_lists_the_known_ones() =>
        Assert.Contains(
            "black-cox, jump-diffusion, jdcev-bond, quanto, common-factor",
            Assert.Throws<ModelException>(() => Calculate("merton", new JsonObject())).Message
        );
}
