using Microsoft.Extensions.Logging;

namespace CreditStream.Cli;

/// <summary>The command line's own log messages.</summary>
internal static partial class CliLog
{
    [LoggerMessage(102, LogLevel.Warning, "{Problem} The variable is ignored.")]
    public static partial void UnknownVariable(this ILogger logger, string problem);
}
