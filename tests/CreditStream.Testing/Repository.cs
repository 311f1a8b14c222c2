namespace CreditStream.Testing;

/// <summary>Files of the checkout that the tests run in.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine(Root, relative));

    public static string Sample(string name) => PathOf("tests/CreditStream.Tests/Samples/" + name);

    /// <summary>Licensed market data lives beside the checkout. A test that needs it fails without it.</summary>
    public static string Shared(string relative) =>
        PathOf("../shared/" + relative) is var path && Path.Exists(path)
            ? path
            : throw new FileNotFoundException($"This check needs {path}.");

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "CreditStream.sln")) ? folder.FullName : FindRoot(folder.Parent);
}
