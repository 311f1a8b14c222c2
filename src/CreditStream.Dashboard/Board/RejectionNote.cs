namespace CreditStream.Dashboard.Board;

/// <summary>A rejected input as the dashboard shows it.</summary>
internal sealed record RejectionNote(string Source, long Position, string Reason, string Detail);
