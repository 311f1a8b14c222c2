using CreditStream.Formats.Rows;
using CreditStream.Kafka;
using CreditStream.Kafka.Schemas;
using Microsoft.Extensions.Logging.Abstractions;

namespace CreditStream.Tests.Kafka;

public sealed class SchemaRegistryTests : IDisposable
{
    private readonly TestRegistry _server = new();
    private readonly SchemaRegistry _client;

    public SchemaRegistryTests()
    {
        Dictionary<string, string> settings = new() { ["basic.auth.user.info"] = TestRegistry.Credentials };
        _client = new SchemaRegistry(_server.Server.Url, settings, NullLogger.Instance);
    }

    public void Dispose()
    {
        _client.Dispose();
        _server.Dispose();
    }

    [Theory]
    [InlineData(403, true)]
    [InlineData(403, false)]
    [InlineData(400, true)]
    [InlineData(422, true)]
    public void An_id_that_is_refused_to_a_client_in_good_standing_rejects_its_record(int status, bool hasOwnSchema)
    {
        _server.MissingIdStatus = status;
        if (hasOwnSchema)
        {
            _client.FindOrRegister("out-value", Layouts.Alert, default);
        }

        Assert.StartsWith(
            $"schema id 99 is not in the registry, or this client may not read it (status {status})",
            Await(99).Detail
        );
        Assert.Null(_client.Outage);
    }

    [Fact]
    public void A_client_that_is_refused_everything_waits_and_rejects_nothing_even_with_schemas_in_its_cache()
    {
        var cached = _client.FindOrRegister("a-value", Layouts.Alert, default);
        Assert.Null(Await(cached));
        Tool.Run(["schemas", "register", .. _server.Flags]).Succeeded();
        var unseen = _server.Subjects["creditstream.cds-quotes-value"];

        _server.RefusesClient = true;
        Eventually.True(() =>
            !_client.TryFind(unseen, out _, out var problem)
                ? _client.Outage is not null
                : throw new InvalidOperationException(problem?.Detail)
        );
        Assert.StartsWith("status 403", _client.Outage);

        _server.RefusesClient = false;
        Assert.Null(Await(unseen));
        Assert.Null(_client.Outage);
    }

    [Fact]
    public void A_client_that_may_only_read_finds_registered_schemas_and_is_told_how_to_register_others()
    {
        Assert.Contains(
            "creditstream.rejected-value has id",
            Tool.Run(["schemas", "register", .. _server.Flags]).Succeeded().Output
        );
        _server.IsReadOnly = true;
        Assert.Equal(
            _server.Subjects["creditstream.rejected-value"],
            _client.FindOrRegister("creditstream.rejected-value", Layouts.Rejected, default)
        );
        var refusal = Assert.Throws<RefusalException>(() =>
            _client.FindOrRegister("other.rejected-value", Layouts.Rejected, default)
        );
        Assert.Contains("creditstream schemas register", refusal.Message);
    }

    private Problem Await(int id)
    {
        Problem problem = null;
        Eventually.True(
            () => _client.TryFind(id, out _, out problem),
            () => $"No answer: {_client.Outage}",
            seconds: 20
        );
        return problem;
    }
}
