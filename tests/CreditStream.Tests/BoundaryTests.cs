using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace CreditStream.Tests;

/// <summary>The boundaries between projects, and the layout of their files.</summary>
public class BoundaryTests
{
    private const int MaxColumns = 120;

    /// <summary>Each project may depend only on those before it.</summary>
    private static readonly string[] Layers =
    [
        "Pricing",
        "Engine",
        "Models",
        "Formats",
        "Files",
        "Kafka",
        "History",
        "Simulation",
        "Dashboard",
        "Application",
        "Cli",
    ];

    private static readonly string[] TestProjects = ["Tests", "Acceptance", "Testing", "Benchmarks"];

    public static TheoryData<string> Projects => [.. Layers];

    [Fact]
    public void Every_project_has_a_place_in_the_layers()
    {
        var folders = Directory.GetDirectories(Path.Combine(Repository.Root, "src")).Select(Path.GetFileName);
        Assert.Equal(Layers.Order(), folders.Select(ProjectOf).Order());
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_depends_only_on_those_above_it(string project)
    {
        var above = Layers.TakeWhile(layer => layer != project);
        Assert.Empty(DependenciesOf(project).Except(above));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_shows_its_internals_only_to_projects_that_use_it(string project) =>
        Assert.All(FriendsOf(project), friend => Assert.Contains(project, DependenciesOf(friend)));

    [Fact]
    public void Only_tests_see_the_engines_internals()
    {
        Assert.Empty(FriendsOf("Engine"));
        Assert.Contains("Engine", FriendsOf("Pricing"));
    }

    [Fact]
    public void Only_the_Kafka_project_uses_Kafkas_client()
    {
        var users = Layers.Where(project =>
            ReferencesOf(project).Any(name => name.StartsWith("Confluent.", StringComparison.Ordinal))
        );
        Assert.Equal(["Kafka"], users);
    }

    [Fact]
    public void A_namespace_is_its_folder_but_a_packages_public_types_share_one() =>
        Assert.All(SourceFiles().Where(path => Path.GetFileName(path) != "Program.cs"), path =>
        {
            var text = File.ReadAllText(path);
            var inSource = Path.GetRelativePath(Path.Combine(Repository.Root, "src"), Path.GetDirectoryName(path));
            var folders = inSource.Split(Path.DirectorySeparatorChar);
            var isPublic = Regex.IsMatch(text, "^public ", RegexOptions.Multiline);
            Assert.Contains($"namespace {(isPublic ? folders[0] : string.Join('.', folders))};", text);
        });

    /// <summary>The formatter breaks long code, but it leaves comments and strings alone.</summary>
    [Fact]
    public void No_source_line_is_too_long() =>
        Assert.All(SourceFiles(), path =>
            Assert.DoesNotContain(File.ReadLines(path), line => line.Length > MaxColumns)
        );

    [Fact]
    public void Basis_points_are_converted_in_one_place()
    {
        var converting = SourceFiles().Where(path => Regex.IsMatch(File.ReadAllText(path), @"\b1e4\b"));
        Assert.Equal(["BasisPoints.cs"], converting.Select(Path.GetFileName));
    }

    /// <summary>The analyzer fails the build on a break, unless it is declared with this marker.</summary>
    [Theory]
    [InlineData("Pricing")]
    [InlineData("Engine")]
    public void No_released_public_member_is_declared_removed(string package)
    {
        var path = Path.Combine(Repository.Root, "src", $"CreditStream.{package}", "PublicAPI.Unshipped.txt");
        Assert.DoesNotContain("*REMOVED*", File.ReadAllText(path));
    }

    private static IEnumerable<string> SourceFiles() =>
        Directory
            .EnumerateFiles(Path.Combine(Repository.Root, "src"), "*.cs", SearchOption.AllDirectories)
            .Where(path => !path.Split(Path.DirectorySeparatorChar).Contains("obj"));

    private static Assembly AssemblyOf(string project) =>
        Assembly.Load(project == "Cli" ? "creditstream" : $"CreditStream.{project}");

    private static string ProjectOf(string assemblyName) =>
        assemblyName == "creditstream" ? "Cli" : assemblyName["CreditStream.".Length..];

    private static IEnumerable<string> ReferencesOf(string project) =>
        AssemblyOf(project).GetReferencedAssemblies().Select(reference => reference.Name);

    private static IEnumerable<string> DependenciesOf(string project) =>
        ReferencesOf(project)
            .Where(name => name.StartsWith("CreditStream", StringComparison.OrdinalIgnoreCase))
            .Select(ProjectOf);

    private static IEnumerable<string> FriendsOf(string project) =>
        AssemblyOf(project)
            .GetCustomAttributes<InternalsVisibleToAttribute>()
            .Select(attribute => ProjectOf(attribute.AssemblyName))
            .Except(TestProjects);
}
