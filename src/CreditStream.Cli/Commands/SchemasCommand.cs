using CreditStream.Cli.Settings.Sources;
using CreditStream.Cli.Terminal;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Topics;

namespace CreditStream.Cli.Commands;

/// <summary><c>creditstream schemas register</c> puts the topics' schemas in a Schema Registry.</summary>
internal static class SchemasCommand
{
    private const string RegisterDescription =
        "Register every topic's schema, for workers and feeds that may only read the registry.";

    public static Command Create(Shell shell)
    {
        var register = new Command("register", RegisterDescription) { SettingFlags.Registry, SettingFlags.TopicPrefix };
        register.SetWork(shell, RegisterSchemas);
        return new Command("schemas", "Manage the schemas in a Schema Registry.") { register };
    }

    private static int RegisterSchemas(Invocation invocation)
    {
        using var registry = invocation.OpenRegistry();
        if (registry is null)
        {
            throw new UsageException(
                "No registry is set. Give --schema-registry URL, or the schema_registry.url setting."
            );
        }

        foreach (var topic in Topic.All)
        {
            if (topic.Layout is { } layout)
            {
                var subject = MessageWriter.SubjectOf(invocation.Settings.TopicPrefix + topic.Name);
                var id = registry.FindOrRegister(subject, layout, invocation.Stop);
                invocation.Shell.Print($"{subject} has id {id}");
            }
        }

        return ExitCode.Done;
    }
}
