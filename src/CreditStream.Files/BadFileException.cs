namespace CreditStream.Files;

/// <summary>A whole file or folder cannot be used as it stands. The message tells the user what to change.</summary>
internal class BadFileException(string message, Exception? inner = null) : Exception(message, inner);
