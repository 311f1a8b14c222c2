using System.Text;
using CreditStream.Cli;
using CreditStream.Cli.Terminal;

namespace CreditStream.Testing;

/// <summary>What a finished command did.</summary>
internal sealed record Finished(int ExitCode, string Output, string Error)
{
    public Finished Succeeded() =>
        ExitCode == 0 ? this : throw new InvalidOperationException($"Exit code {ExitCode}.\n{Output}\n{Error}");
}

/// <summary>Runs the command line inside the test's process.</summary>
internal static class Tool
{
    public static Finished Run(params string[] args) => Run([], CancellationToken.None, args);

    public static Finished Run(Dictionary<string, string> environment, CancellationToken stop, params string[] args)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        var code = App.Run(args, new Shell(output, error, environment, stop));
        return new Finished(code, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    public static List<Dictionary<string, string>> Tail(string topic, params string[] broker) =>
        Csv.Parse(Run(["tail", topic, "--to-end", "--format", "csv", .. broker]).Succeeded().Output);
}
