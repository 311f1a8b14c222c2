using System.Text.Json;
using CreditStream.Cli.Terminal;
using Microsoft.Extensions.Configuration;

namespace CreditStream.Cli.Settings.Sources;

/// <summary>Reads the settings in a JSON file, where each section is a nested object.</summary>
internal static class SettingsFile
{
    /// <exception cref="UsageException">The file cannot be read, or is not JSON.</exception>
    public static List<GivenSetting> Read(string path)
    {
        List<GivenSetting> given = [];
        foreach (var (configurationKey, value) in Parse(path).AsEnumerable())
        {
            // A section has an entry of its own, with no value.
            if (value is null)
            {
                continue;
            }

            // An empty value counts as not given, except that an empty topic prefix is a real choice.
            var key = configurationKey.Replace(':', '.');
            if (value.Length > 0 || SettingKey.AreSame(key, "topic_prefix"))
            {
                given.Add(new GivenSetting(key, RestoreBoolean(value), Place: path));
            }
        }

        return given;
    }

    private static IConfigurationRoot Parse(string path)
    {
        try
        {
            using var stream = File.OpenRead(path);
            return new ConfigurationBuilder().AddJsonStream(stream).Build();
        }
        catch (JsonException e)
        {
            // The parser's own message quotes the file, which may hold a password.
            throw Unreadable(path, $"its JSON is malformed at {Wording.Position(e)}.");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or FormatException)
        {
            throw Unreadable(path, e.Message);
        }
    }

    /// <summary>The configuration library gives JSON's <c>true</c> and <c>false</c> a capital letter.</summary>
    private static string RestoreBoolean(string value) => value is "True" or "False" ? value.ToLowerInvariant() : value;

    private static UsageException Unreadable(string path, string cause) =>
        new($"The settings file {path} cannot be read: {cause}");
}
