using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using CreditStream.Benchmarks;
using Perfolizer.Horology;

switch (args)
{
    case ["engine", .. var rest]:
        var job = Job
            .Default.WithToolchain(InProcessEmitToolchain.Instance)
            .WithIterationTime(TimeInterval.FromMilliseconds(150))
            .WithWarmupCount(6)
            .WithIterationCount(15);
        return BenchmarkRunner
            .Run<EngineBenchmarks>(DefaultConfig.Instance.AddJob(job).WithArtifactsPath("artifacts/benchmarks"), rest)
            .Reports.All(report => report.Success)
            ? 0
            : 1;
    case ["ticks", .. var cases]:
        TickRatios.Run(cases);
        return 0;
    case ["pipeline"]:
        await new Throughput(100, 9).RunAsync(rounds: 9);
        Latency.Run();
        return 0;
    case ["throughput"]:
        await new Throughput(100, 9).RunAsync(rounds: 9);
        return 0;
    case ["throughput", "large"]:
        await new Throughput(10_000, 10).RunAsync(rounds: 5);
        return 0;
    case ["latency"]:
        Latency.Run();
        return 0;
    case ["latency", "large"]:
        Latency.Run(issuers: 10_000, bondsEach: 10, sessions: 3);
        return 0;
    case ["latency", "quiet"]:
        Latency.RunAfterQuiet();
        return 0;
    case ["idle", .. var builds]:
        IdleCost.Run(builds);
        return 0;
    case ["soak", var text, .. var flags] when int.TryParse(text, out var minutes) && minutes > 0:
        Soak.Run(minutes, flags);
        return 0;
    case ["replay"]:
        ReplayScaling.Run();
        return 0;
    case ["replay", "former"]:
        ReplayAgainstFormer.Run();
        return 0;
    case ["scale"]:
        LargeBook.Run();
        return 0;
    case ["basis"]:
        BasisBenchmark.Run();
        return 0;
    case ["history", "worker"]:
        StoreCost.Run();
        return 0;
    case ["history", .. var postgres]:
        await HistoryBenchmark.RunAsync(postgres.FirstOrDefault());
        return 0;
    case ["jumps"]:
        JumpBenchmarks.Run();
        return 0;
    default:
        Console.Error.WriteLine(
            "Expected one of: engine, ticks [CASE], pipeline, throughput [large], latency [large | quiet], idle [OTHER creditstream.dll], replay [former], scale, soak MINUTES [FLAGS OF run], basis, history [worker | POSTGRES], jumps."
        );
        return 2;
}
