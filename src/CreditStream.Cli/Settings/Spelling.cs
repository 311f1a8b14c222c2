namespace CreditStream.Cli;

/// <summary>Finds the key that a misspelt one was meant to be.</summary>
internal static class Spelling
{
    public static string Nearest(string given, IEnumerable<string> keys)
    {
        var squashed = Synonyms.Squash(given);
        return keys.MinBy(key => Distance(squashed, Synonyms.Squash(key))) ?? given;
    }

    /// <summary>
    /// The share of the two words that lies outside their longest common subsequence. A part that is left out or
    /// added, as in <c>bootstrap_servers</c>, so costs less than letters that differ.
    /// </summary>
    private static double Distance(string first, string second)
    {
        var common = new int[first.Length + 1, second.Length + 1];
        for (var i = 1; i <= first.Length; i++)
        {
            for (var j = 1; j <= second.Length; j++)
            {
                common[i, j] =
                    first[i - 1] == second[j - 1]
                        ? common[i - 1, j - 1] + 1
                        : Math.Max(common[i - 1, j], common[i, j - 1]);
            }
        }

        return 1 - (2.0 * common[first.Length, second.Length] / (first.Length + second.Length));
    }
}
