using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using CreditStream.Kafka.Clients;

namespace CreditStream.Tests;

public class ArchitectureTests
{
    /// <summary>
    /// The first two share a race in librdkafka's search for leaders, and the third crashes against the mock cluster.
    /// </summary>
    [Fact]
    public void No_admin_call_that_can_crash_the_process_is_made()
    {
        using var image = new PEReader(File.OpenRead(typeof(KafkaBrokerClient).Assembly.Location));
        var metadata = image.GetMetadataReader();
        var called = metadata
            .MemberReferences.Select(reference => metadata.GetString(metadata.GetMemberReference(reference).Name))
            .ToList();
        Assert.Contains("QueryWatermarkOffsets", called);
        Assert.Empty(called.Intersect(["ListOffsetsAsync", "DeleteRecordsAsync", "ListConsumerGroupsAsync"]));
    }

    [Theory]
    [InlineData(typeof(SettledBond))]
    [InlineData(typeof(SpreadPipeline))]
    public void Pricing_and_the_engine_know_no_clock_file_socket_or_broker(Type member)
    {
        using var image = new PEReader(File.OpenRead(member.Assembly.Location));
        var metadata = image.GetMetadataReader();
        var used = metadata
            .TypeReferences.Select(metadata.GetTypeReference)
            .Select(type => $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}")
            .Concat(
                metadata.MemberReferences.Select(reference =>
                    metadata.GetString(metadata.GetMemberReference(reference).Name)
                )
            )
            .ToList();
        string[] banned =
        [
            "System.IO.",
            "System.Net.",
            "Confluent.",
            "Avro.",
            "System.Console",
            "System.TimeProvider",
            "System.Diagnostics.Stopwatch",
            "get_UtcNow",
            "get_Now",
            "get_TickCount",
        ];
        Assert.Contains("System.Math", used);
        Assert.DoesNotContain(used, name =>
            name != "System.IO.Hashing.XxHash3"
            && banned.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal))
        );
    }
}
