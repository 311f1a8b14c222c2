using CreditStream.Testing.Fuzzing;

namespace CreditStream.Tests;

public class FuzzTests
{
    /// <summary>Each line has a target's name, an input that once made it fail, and what was wrong.</summary>
    private static readonly string[][] Findings =
    [
        .. File.ReadLines(Repository.Sample("fuzz-findings.tsv")).Select(line => line.Split('\t')),
    ];

    public static TheoryData<string> Targets => [.. FuzzTarget.All.Keys];

    [Fact]
    public void Every_input_that_a_fuzzer_found_is_now_read_or_refused() =>
        Assert.All(Findings, finding => FuzzTarget.All[finding[0]].Run(Convert.FromBase64String(finding[1])));

    [Theory]
    [MemberData(nameof(Targets))]
    public void A_seed_with_one_byte_changed_is_read_or_refused(string name)
    {
        var random = new Random(1);
        var target = FuzzTarget.All[name];
        var seeds = target.Seeds().ToList();
        var inputs = Enumerable
            .Range(0, 100)
            .Select(index =>
            {
                var bytes = seeds[index % seeds.Count].ToArray();
                bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
                return bytes;
            });

        Assert.All(seeds.Concat(inputs), target.Run);
    }
}
