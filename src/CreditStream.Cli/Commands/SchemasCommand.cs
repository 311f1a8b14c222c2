namespace CreditStream.Cli;

internal static class SchemasCommand
{
    public static Command Create(Shell shell)
    {
        var register = new Command(
            "register",
            "Register every topic's schema, for workers and feeds that may only read the registry."
        )
        {
            SharedOptions.Registry,
            SharedOptions.TopicPrefix,
        };
        return new Command("schemas", "Manage the schemas in a Schema Registry.") { register.Doing(shell, Register) };
    }

    private static int Register(Invocation run)
    {
        using var registry = run.OpenRegistry()
            ?? throw new UsageException(
                "No registry is set. Give --schema-registry URL, or the schema_registry.url setting."
            );
        foreach (var topic in Topic.All)
        {
            if (topic.Layout is { } layout)
            {
                var subject = MessageWriter.SubjectOf(run.Settings.TopicPrefix + topic.Name);
                run.Shell.Print($"{subject} has id {registry.FindOrRegister(subject, layout, run.Stop)}");
            }
        }

        return App.Done;
    }
}
