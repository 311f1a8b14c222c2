using System.Diagnostics;
using System.Text;

namespace CreditStream.Testing;

/// <summary>A real process, with its output collected. It is killed with the test.</summary>
internal sealed class Child : IDisposable
{
    private readonly Process _process;
    private readonly StringBuilder _output = new(),
        _error = new();

    public Child(
        string program,
        IEnumerable<string> args,
        string? input = null,
        Dictionary<string, string>? environment = null,
        string? directory = null
    )
    {
        var start = new ProcessStartInfo(program, args)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = directory,
        };
        environment?.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        _process = Process.Start(start);
        _process.OutputDataReceived += (_, line) => Append(_output, line.Data);
        _process.ErrorDataReceived += (_, line) => Append(_error, line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
        _process.StandardInput.Write(input);
        _process.StandardInput.Close();
    }

    public string Output => Text(_output);

    public string Error => Text(_error);

    public bool HasExited => _process.HasExited;

    public TimeSpan ProcessorTime
    {
        get
        {
            _process.Refresh();
            return _process.TotalProcessorTime;
        }
    }

    public long ResidentBytes
    {
        get
        {
            _process.Refresh();
            return _process.WorkingSet64;
        }
    }

    /// <summary>The command line that was built with the tests.</summary>
    public static Child Product(params string[] args) => Product([], args);

    public static Child Product(Dictionary<string, string> environment, params string[] args) =>
        new("dotnet", [Path.Combine(AppContext.BaseDirectory, "creditstream.dll"), .. args], environment: environment);

    public static Finished Run(string program, IEnumerable<string> args, string? input = null, string? directory = null)
    {
        using var child = new Child(program, args, input, directory: directory);
        return child.Wait();
    }

    /// <summary>The first group of the pattern, once it has appeared on either stream.</summary>
    public string Await(string pattern)
    {
        System.Text.RegularExpressions.Match match = null;
        Eventually.True(
            () => (match = System.Text.RegularExpressions.Regex.Match(Output + Error, pattern)).Success || HasExited,
            () => $"No {pattern} in:\n{Output}\n{Error}"
        );
        return match.Success
            ? match.Groups[1].Value
            : throw new InvalidOperationException($"It exited without {pattern}:\n{Output}\n{Error}");
    }

    /// <summary>Where a worker listens, once its log has said so.</summary>
    public string AwaitUrl() => Await("\"url\":\"([^\"]+)\"");

    /// <summary>
    /// Waits for it to succeed. What a process used cannot be read once it has ended, so these are the last readings.
    /// </summary>
    public (TimeSpan ProcessorTime, long PeakResidentBytes) AwaitUsage()
    {
        (TimeSpan ProcessorTime, long PeakResidentBytes) usage = default;
        try
        {
            while (!_process.WaitForExit(milliseconds: 20))
            {
                usage = (ProcessorTime, Math.Max(usage.PeakResidentBytes, _process.PeakWorkingSet64));
            }
        }
        catch (Exception e) when (e is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            // It ended between the wait and the reading.
        }

        Wait().Succeeded();
        return usage;
    }

    public Child Signal(string name)
    {
        Run("sh", ["-c", $"kill -{name} {_process.Id}"]).Succeeded();
        return this;
    }

    public Finished Wait(int minutes = 1)
    {
        if (!_process.WaitForExit(TimeSpan.FromMinutes(minutes)))
        {
            throw new TimeoutException($"{_process.StartInfo.FileName} did not exit:\n{Output}\n{Error}");
        }

        _process.WaitForExit();
        return new Finished(_process.ExitCode, Output, Error);
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
    }

    private static void Append(StringBuilder text, string? line)
    {
        lock (text)
        {
            text.Append(line is null ? "" : line + "\n");
        }
    }

    private static string Text(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }
}
