namespace CreditStream.Models;

/// <summary>
/// The model does not apply, or its input is bad. The message names the field, the value and what was expected.
/// </summary>
internal sealed class ModelException(string message) : Exception(message);
