namespace CreditStream.Files.Inputs;

/// <summary>A bond's first terms hold from the beginning. Only corrections wait for their time.</summary>
internal static class FirstTerms
{
    /// <summary>Takes the time off each bond's earliest valid terms, and gives all terms in order of time.</summary>
    public static IEnumerable<Input> Backdate(IEnumerable<Input> rows)
    {
        HashSet<string> bondsSeen = [];
        List<Input> terms = [];

        // A row with no time is the earliest, wherever it stands in the file.
        foreach (var row in rows.OrderBy(row => row.Time))
        {
            var isValid = row.Problem is null && Validation.Check(row.Event) is null;
            if (isValid && !bondsSeen.Contains(row.Event.BondId))
            {
                bondsSeen.Add(row.Event.BondId);
                terms.Add(new Input(MarketEvent.From(row.Event.Bond!, time: null), row.Origin));
            }
            else
            {
                terms.Add(row);
            }
        }

        return terms.OrderBy(input => input.Time);
    }
}
