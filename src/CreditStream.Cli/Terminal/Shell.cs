using System.Collections;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace CreditStream.Cli.Terminal;

/// <summary>The process as a command sees it.</summary>
/// <param name="Output">Where data goes.</param>
/// <param name="Error">Where progress, logs and failures go.</param>
/// <param name="Environment">The environment variables.</param>
/// <param name="Stop">Cancelled by Ctrl-C or SIGTERM.</param>
internal sealed record Shell(
    Stream Output,
    TextWriter Error,
    IReadOnlyDictionary<string, string> Environment,
    CancellationToken Stop
)
{
    private const int StandardOutputDescriptor = 1;

    public bool OutputIsTerminal { get; init; }

    public bool ErrorIsTerminal { get; init; }

    /// <summary>Whether the output is a pipe whose reader has gone.</summary>
    public bool OutputIsClosed => Output is PipeOutput { IsClosed: true };

    public static Shell OfProcess(CancellationToken stop) =>
        new(OpenOutput(), Console.Error, ReadEnvironment(), stop)
        {
            OutputIsTerminal = !Console.IsOutputRedirected,
            ErrorIsTerminal = !Console.IsErrorRedirected,
        };

    /// <summary>Writes a line to the output at once.</summary>
    public void Print(string text)
    {
        Output.Write(Encoding.UTF8.GetBytes(text + "\n"));
        Output.Flush();
    }

    public void PrintLines(IEnumerable<string> lines) => Print(string.Join('\n', lines));

    /// <summary>Writes to the error stream why the command failed. The caller hides any secrets first.</summary>
    public void PrintFailure(string message) => Error.WriteLine($"creditstream: {message}");

    private static Stream OpenOutput()
    {
        if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
        {
            return Console.OpenStandardOutput();
        }

        // The console's own stream hides a closed pipe, which would leave `tail | head` running for ever.
        var handle = new SafeFileHandle(StandardOutputDescriptor, ownsHandle: false);
        var stream = new FileStream(handle, FileAccess.Write, bufferSize: 0);
        var isPipe = !stream.CanSeek;
        return isPipe ? new PipeOutput(stream) : Console.OpenStandardOutput();
    }

    private static Dictionary<string, string> ReadEnvironment()
    {
        Dictionary<string, string> variables = [];
        foreach (DictionaryEntry variable in System.Environment.GetEnvironmentVariables())
        {
            variables.Add((string)variable.Key, (string?)variable.Value ?? "");
        }

        return variables;
    }
}
