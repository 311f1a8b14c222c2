using System.Collections;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace CreditStream.Cli;

/// <summary>The process as a command sees it. Data goes to the output, and progress and logs to the error stream.</summary>
internal sealed record Shell(
    Stream Output,
    TextWriter Error,
    IReadOnlyDictionary<string, string> Environment,
    CancellationToken Stop
)
{
    public bool OutputIsTerminal { get; init; }

    public bool ErrorIsTerminal { get; init; }

    public static Shell OfProcess(CancellationToken stop) =>
        new(
            OpenOutput(),
            Console.Error,
            System
                .Environment.GetEnvironmentVariables()
                .Cast<DictionaryEntry>()
                .ToDictionary(entry => (string)entry.Key, entry => (string?)entry.Value ?? ""),
            stop
        )
        {
            OutputIsTerminal = !Console.IsOutputRedirected,
            ErrorIsTerminal = !Console.IsErrorRedirected,
        };

    public void Print(string text)
    {
        Output.Write(Encoding.UTF8.GetBytes(text + "\n"));
        Output.Flush();
    }

    /// <summary>The console's own stream hides a closed pipe, which would leave <c>tail | head</c> running for ever.</summary>
    private static Stream OpenOutput() =>
        !OperatingSystem.IsWindows()
        && Console.IsOutputRedirected
        && new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, 0) is { CanSeek: false } pipe
            ? new PipeOutput(pipe)
            : Console.OpenStandardOutput();
}
