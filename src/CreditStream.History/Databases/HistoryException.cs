namespace CreditStream.History.Databases;

/// <summary>The database cannot be used, for a cause outside this program.</summary>
internal sealed class HistoryException(string message, Exception? cause = null) : IOException(message, cause);
