using CreditStream.Tests.Kafka.Fakes;
using static CreditStream.Tests.Engine.Desk;

namespace CreditStream.Tests.Kafka;

public class StateKeyTests
{
    [Fact]
    public void The_keys_are_those_that_format_1_stored()
    {
        var rig = Rig.With(partitions: 1);
        rig.Publish([Define("A", 3), Curve(CurveKind.Benchmark, 0, 0), Curve(CurveKind.Swap, 1.0 / 240, 0)]).Start();
        string[] expected =
        [
            "checkpoint",
            "curve/EUR/benchmark/2025-01-06T09:00:00Z",
            "curve/EUR/swap/2025-01-06T09:00:00.25Z",
            "quotes/ACME/EUR",
            "terms/ACME/EUR",
        ];
        Assert.Superset(expected.ToHashSet(), rig.Settle().StateKeys(0).ToHashSet());
    }
}
