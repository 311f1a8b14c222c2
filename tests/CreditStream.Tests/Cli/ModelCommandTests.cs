using System.Text.Json.Nodes;

namespace CreditStream.Tests.Cli;

public sealed class ModelCommandTests : IDisposable
{
    private const string Firm =
        """{ "assets": 100, "barrier": 55, "volatility": 0.2, "rate": 0.04, "recovery": 0.4, "years": 5 }""";

    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void A_model_prints_its_results_as_JSON() =>
        Assert.Equal(
            Math.Log(100 / 55.0) / 0.2,
            (double)
                JsonNode.Parse(
                    Tool.Run("model", "black-cox", _files.Write("firm.json", "\uFEFF" + Firm)).Succeeded().Output
                )["distance_to_default_sd"],
            1e-9
        );

    [Theory]
    [InlineData("merton", Firm, 2, "NAME is 'merton'; expected one of black-cox, ")]
    [InlineData("black-cox", null, 1, "firm.json is not there")]
    [InlineData("black-cox", "{\n\"assets\": }", 1, "firm.json is malformed at line 2")]
    [InlineData("black-cox", "[]", 1, "firm.json: ")]
    [InlineData("jdcev-bond", Firm, 1, "firm.json: ")]
    public void Bad_input_is_explained_and_nothing_is_printed(string model, string? json, int code, string message)
    {
        var run = Tool.Run("model", model, json is null ? _files["firm.json"] : _files.Write("firm.json", json));
        Assert.Equal((code, ""), (run.ExitCode, run.Output));
        Assert.Contains(message, run.Error);
        Assert.Contains("expected", run.Error);
    }
}
