namespace CreditStream.Cli;

/// <summary>An argument or setting is wrong. The message says what was expected.</summary>
internal sealed class UsageException(string message) : Exception(message)
{
    public static UsageException InvalidArgument(Argument argument, string value, string expected)
    {
        var problem = Problem.Invalid(argument.Name, value, expected);
        return new UsageException($"{problem.Detail}.");
    }
}
