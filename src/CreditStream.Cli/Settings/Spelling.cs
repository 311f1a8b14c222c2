using CreditStream.Formats.Mappings;

namespace CreditStream.Cli.Settings;

/// <summary>Finds the key that a misspelt one was meant to be.</summary>
internal static class Spelling
{
    public static string Nearest(string given, IEnumerable<string> keys)
    {
        var squashed = Synonyms.Squash(given);
        var nearest = keys.MinBy(key => Distance(squashed, Synonyms.Squash(key)));
        return nearest ?? given;
    }

    /// <summary>
    /// The share of the two words that lies outside their longest common subsequence. By this measure a part that is
    /// left out or added, as in <c>bootstrap_servers</c>, costs less than letters that differ.
    /// </summary>
    private static double Distance(string first, string second)
    {
        var commonLetters = 2.0 * LongestCommonSubsequence(first, second);
        var allLetters = first.Length + second.Length;
        return 1 - (commonLetters / allLetters);
    }

    private static int LongestCommonSubsequence(string first, string second)
    {
        // Element [i, j] is the length for the first i letters of one word and the first j of the other.
        var lengths = new int[first.Length + 1, second.Length + 1];
        for (var i = 1; i <= first.Length; i++)
        {
            for (var j = 1; j <= second.Length; j++)
            {
                if (first[i - 1] == second[j - 1])
                {
                    lengths[i, j] = lengths[i - 1, j - 1] + 1;
                }
                else
                {
                    lengths[i, j] = Math.Max(lengths[i - 1, j], lengths[i, j - 1]);
                }
            }
        }

        return lengths[first.Length, second.Length];
    }
}
