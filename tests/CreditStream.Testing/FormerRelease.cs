namespace CreditStream.Testing;

/// <summary>The command of release 0.1.0, which <c>.ci/build-former-release</c> builds from the history.</summary>
internal static class FormerRelease
{
    private const string Variable = "CREDITSTREAM_TEST_FORMER_RELEASE";

    /// <summary>The settings under which this release gives the former one's results.</summary>
    public static readonly string[] Settings =
    [
        "--set",
        "model.counterparty=proxy",
        "--set",
        "model.maturity_adjustment=false",
    ];

    public static string Folder =>
        Environment.GetEnvironmentVariable(Variable)
        ?? throw new InvalidOperationException(
            $"{Variable} is not set; expected the folder that .ci/build-former-release fills."
        );

    private static string Program => Path.Combine(Folder, "creditstream.dll");

    public static Child Start(params string[] args) => new("dotnet", [Program, .. args]);

    public static Finished Run(params string[] args) => Child.Run("dotnet", [Program, .. args]);
}
