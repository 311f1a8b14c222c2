namespace CreditStream.Dashboard.Api;

/// <summary>A request cannot be answered. The message is for its sender.</summary>
internal sealed class RequestException(int status, string message) : Exception(message)
{
    public int Status { get; } = status;

    public static RequestException Invalid(string parameter, string value, string expected) =>
        new(StatusCodes.Status400BadRequest, $"{Problem.Invalid(parameter, value, expected).Detail}.");
}
