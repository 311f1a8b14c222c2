using System.Text.RegularExpressions;
using CreditStream.Cli.Settings;

namespace CreditStream.Tests;

public partial class ManualTests
{
    private static IEnumerable<string> Pages =>
        Directory.GetFiles(Repository.PathOf("docs"), "*.md").Concat(Directory.GetFiles(Repository.Root, "*.md"));

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading_that_exist() =>
        Assert.All(Pages, page => Assert.All(Link().Matches(File.ReadAllText(page)), link =>
            {
                var target =
                    link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value);
                Assert.True(Path.Exists(target), link.Value);
                if (link.Groups[2].Success)
                {
                    Assert.Contains(
                        link.Groups[2].Value,
                        File.ReadLines(target)
                            .Where(line => line.StartsWith('#'))
                            .Select(line =>
                                string.Concat(
                                    line.TrimStart('#', ' ')
                                        .ToLowerInvariant()
                                        .Replace(' ', '-')
                                        .Where(c => char.IsLetterOrDigit(c) || c is '-' or '_')
                                )
                            )
                    );
                }
            }));

    [Fact]
    public void Every_setting_is_listed_in_the_words_that_the_tool_prints()
    {
        var rows = File.ReadAllLines(Repository.PathOf("docs/settings.md"));
        Assert.All(SettingTable.All, setting =>
        {
            var row = Assert.Single(rows, row => row.StartsWith($"| `{setting.Key}` |", StringComparison.Ordinal));
            var withoutMarkup = string.Concat(Link().Replace(row, "").Split('[', '`'));
            Assert.EndsWith($"| {setting.Meaning} |", withoutMarkup, StringComparison.OrdinalIgnoreCase);
        });
    }

    [GeneratedRegex(@"\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)")]
    private static partial Regex Link();
}
