using System.Globalization;

namespace CreditStream.Acceptance;

/// <summary>
/// The vector code on lesser processors than the one at hand, which the runtime can be told to assume.
/// </summary>
public class ProcessorTests
{
    [Fact]
    public void A_replay_gives_the_same_bytes_with_AVX2_alone_and_the_same_numbers_with_128_bit_vectors()
    {
        using var scratch = new Scratch();
        var market = Path.Combine(scratch.Root, "market");
        Tool.Run("simulate", "--out", market, "--events", "5000").Succeeded();
        string Replay(string name, params string[] disabled)
        {
            using var child = Child.Product(
                disabled.ToDictionary(set => "DOTNET_Enable" + set, _ => "0"),
                "replay",
                market,
                "--out",
                Path.Combine(scratch.Root, name)
            );
            child.Wait().Succeeded();
            return File.ReadAllText(Path.Combine(scratch.Root, name, "issuer-spreads.csv"));
        }

        var full = Replay("full");
        Assert.InRange(full.Count(c => c == '\n'), 2000, 5000);
        Assert.Equal(full, Replay("avx2", "AVX512"));

        // Without fused multiply-add the runtime's vector exponential rounds differently, which can turn the last of
        // the eight decimals.
        Assert.Equal(full.Split(',', '\n'), Replay("sse", "AVX", "AVX2").Split(',', '\n'), (a, b) =>
            a == b
            || Math.Abs(double.Parse(a, CultureInfo.InvariantCulture) - double.Parse(b, CultureInfo.InvariantCulture))
                < 1.5e-8
        );
    }
}
