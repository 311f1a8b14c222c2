using BenchmarkDotNet.Attributes;

namespace CreditStream.Benchmarks;

/// <summary>One whole bond tick, against QLNet's yield alone.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class EngineBenchmarks
{
    private const int Ticks = 10_000;
    private const int Yields = 90;

    private QlNetYields _qlNet;
    private TickingEngine _engine;

    [GlobalSetup(Target = nameof(QLNetYield))]
    public void SetUpQLNet() => _qlNet = new QlNetYields();

    [Benchmark(Baseline = true, OperationsPerInvoke = Yields)]
    public double QLNetYield() => _qlNet.Run(Yields);

    [GlobalSetup(Target = nameof(Tick))]
    public void SetUpTick() => _engine = new TickingEngine(100, 9, 10_000);

    /// <summary>100 issuers, each with 100 ticks a second.</summary>
    [Benchmark(OperationsPerInvoke = Ticks)]
    public double Tick() => _engine.Run(Ticks);

    [GlobalSetup(Target = nameof(CurvesEverySecond))]
    public void SetUpCurves() => _engine = new TickingEngine(100, 9, 10_000, curvesTick: true);

    /// <summary>The curves' own cost is included.</summary>
    [Benchmark(OperationsPerInvoke = Ticks)]
    public double CurvesEverySecond() => _engine.Run(Ticks);

    [GlobalSetup(Target = nameof(Distressed))]
    public void SetUpDistressed() => _engine = new TickingEngine(100, 9, 10_000, lowestCdsBp: 3000);

    /// <summary>Every issuer at 3,000 bp or more.</summary>
    [Benchmark(OperationsPerInvoke = Ticks)]
    public double Distressed() => _engine.Run(Ticks);

    [GlobalSetup(Target = nameof(NearDefault))]
    public void SetUpNearDefault() => _engine = new TickingEngine(100, 9, 10_000, lowestCdsBp: 6000);

    /// <summary>At 6,000 bp or more, where the Longstaff premium needs exact prices.</summary>
    [Benchmark(OperationsPerInvoke = Ticks)]
    public double NearDefault() => _engine.Run(Ticks);

    [GlobalSetup(Target = nameof(SparseTicks))]
    public void SetUpSparse() => _engine = new TickingEngine(100, 9, 100, curvesTick: true);

    /// <summary>
    /// The worst case: an issuer ticks once a second, so most ticks meet new curves and owe a Longstaff premium.
    /// </summary>
    [Benchmark(OperationsPerInvoke = Ticks)]
    public double SparseTicks() => _engine.Run(Ticks);
}
