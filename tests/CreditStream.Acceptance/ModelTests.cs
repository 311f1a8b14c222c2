using System.Text.Json.Nodes;

namespace CreditStream.Acceptance;

[Trait("Needs", "VendorData")]
public class ModelTests
{
    [Fact]
    public void The_model_command_gives_the_published_JDCEV_price_of_the_JPMorgan_bond() =>
        Assert.Equal(
            103.575,
            (double)
                JsonNode.Parse(
                    Tool.Run("model", "jdcev-bond", Repository.Shared("vectors/jdcev-jpm.json")).Succeeded().Output
                )["price"],
            0.005
        );
}
