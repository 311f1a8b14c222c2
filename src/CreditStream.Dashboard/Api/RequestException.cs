namespace CreditStream.Dashboard.Api;

/// <summary>A request cannot be answered. The message is for its sender.</summary>
internal sealed class RequestException(int status, string message) : Exception(message)
{
    public static RequestException IssuerNotGiven() =>
        new(StatusCodes.Status400BadRequest, "Expected both ?issuer= and ?currency=.");

    public static RequestException NoSuchIssuer(IssuerKey issuer) =>
        new(
            StatusCodes.Status404NotFound,
            $"There is no issuer {Problem.Show(issuer.Id)} in {Problem.Show(issuer.Currency)}."
        );

    public static RequestException Invalid(string parameter, string value, string expected) =>
        new(StatusCodes.Status400BadRequest, $"{Problem.Invalid(parameter, value, expected).Detail}.");

    public IResult ToResponse() => Results.Problem(Message, statusCode: status);
}
