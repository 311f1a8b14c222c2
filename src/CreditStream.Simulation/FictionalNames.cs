namespace CreditStream.Simulation;

/// <summary>Fictional names for issuers, such as ALDERMOOR-RAIL.</summary>
internal static class FictionalNames
{
    // The lengths of the two lists have no common factor, so stepping through both at once reaches every pair.
    private static readonly string[] Places =
    [
        "ALDERMOOR",
        "BRINDLEWICK",
        "CORVANE",
        "DUNMARROW",
        "ESKERHOLT",
        "FENNIMARK",
        "GALLOWMERE",
        "HARROWDYN",
        "ISKARVIK",
        "JORVANTA",
        "KELDRIDGE",
        "LUMENHAVN",
        "MARROWGATE",
        "NORVESSA",
        "OSTRAVELL",
        "PENHALLOW",
        "QUARRENDEL",
        "RAVENSMOOT",
        "SOLVENNA",
        "THORNAVIK",
        "ULVERMARK",
        "VESPERDALE",
        "WYNDHOLLOW",
    ];

    private static readonly string[] Industries =
    [
        "RAIL",
        "POWER",
        "FOODS",
        "BANK",
        "STEEL",
        "PHARMA",
        "TELECOM",
        "MOTORS",
        "WATER",
        "MEDIA",
        "AIR",
    ];

    public static string SectorOf(int index) =>
        Industries[index % Industries.Length] switch
        {
            "RAIL" or "STEEL" or "AIR" => "Industrials",
            "POWER" or "WATER" => "Utilities",
            "TELECOM" or "MEDIA" => "Communications",
            "BANK" => "Financials",
            _ => "Consumer",
        };

    /// <summary>A different name for each index. Once every pair has been used, names end in a number.</summary>
    public static string For(int index)
    {
        var place = Places[index % Places.Length];
        var industry = Industries[index % Industries.Length];
        var earlierUses = index / (Places.Length * Industries.Length);
        return earlierUses == 0 ? $"{place}-{industry}" : $"{place}-{industry}-{earlierUses + 1}";
    }
}
