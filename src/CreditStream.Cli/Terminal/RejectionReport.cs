using CreditStream.Files.Results;
using CreditStream.Formats.Mappings;

namespace CreditStream.Cli.Terminal;

/// <summary>Tells the user, on the error stream, how many rows were rejected and why.</summary>
internal static class RejectionReport
{
    /// <summary>Prints the first rejection of each reason, or nothing if there are none.</summary>
    /// <param name="shell">The process's streams.</param>
    /// <param name="rejections">The rejected rows.</param>
    /// <param name="keptIn">The file or topic that has them all, or null if they are not kept.</param>
    public static void Print(Shell shell, RejectionTally rejections, string? keptIn)
    {
        if (rejections.Total == 0)
        {
            return;
        }

        var whereabouts = keptIn is null ? "" : $"; all are in {keptIn}";
        shell.Error.WriteLine($"Rejected {Wording.Count(rejections.Total, "row")}{whereabouts}.");
        foreach (var (count, first) in rejections.ByReason)
        {
            var reason = first.Problem.Reason.Word();
            var place = $"{first.Origin.Source} line {first.Origin.Position}";
            shell.Error.WriteLine($"  {reason} ({count:N0}), first at {place}: {first.Problem.Detail}");
        }
    }
}
