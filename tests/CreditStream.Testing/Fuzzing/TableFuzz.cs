using System.Text;
using CreditStream.Files;
using CreditStream.Files.Markets;

namespace CreditStream.Testing.Fuzzing;

/// <summary>
/// A file through the search for its header and the reading of its rows. The first byte chooses its kind.
/// </summary>
internal static class TableFuzz
{
    private static readonly string[] Kinds = ["bonds", "bond-quotes", "cds-quotes", "curves"];

    private static readonly string[] Examples =
    [
        "0ISIN,Issuer,Cpn,Maturity,Cpn Typ,Mty Typ,Amt Out (MM),Day Cnt|A,ACME,4 1/2,1/13/28,FIXED,CALLABLE,500,30/360",
        "1Fund as of,\"Apr 25, 2024\"|CUSIP,Bid,Ask|037833AK6,96-08,96-09+",
        "1,ZZ0000000011 Corp,,Italy 5Y yield|Dates,PX_BID,PX_ASK,|2025-01-13,99.5,#N/A,3.5",
        "2Date;Ticker;Tier;DocClause;Spread1y;Spread5y|13.01.2025;ACME;SNRFOR;MM14;20,5;80,5",
        "2Name,ACME SNR MM14 5Y E - CDS PREM. MID,\"B CDS USD SR 1Y6M\"|Code,A(SM),B|45670,80.5,90",
        "2Date,Ticker,Field,Tenor,Value|2025-01-13 09:30,ACME,Bid,60,79.5|2025-01-13 09:30,ACME,Ask,60,81.5",
        "3Date,DGS2,T10Y2Y,USOSFR5 Curncy,SVENY05,Germany 3 Mo swap|2025-01-13,4.5,0.2,4.1,4.2,ND",
        "3time,currency,curve,tenor,rate_pct|2025-01-13T21:00:00Z,EUR,swap,1Y,2.5|2025-01-13T21:00:02Z,EUR,swap,2Y,2.6",
    ];

    public static IEnumerable<byte[]> Seeds() =>
        Examples.Select(text => Encoding.UTF8.GetBytes(text.Replace('|', '\n')));

    public static void Run(byte[] bytes)
    {
        if (bytes is not [var choice, .. var body])
        {
            return;
        }

        using var scratch = new Scratch();
        var path = scratch.Write($"{Kinds[choice % Kinds.Length]}.csv", body);
        try
        {
            _ = new MarketFolder(Path.GetDirectoryName(path), new ReadOptions { Currency = "EUR" }).Read().Count();
        }
        catch (BadFileException)
        {
            // A refusal with a message is a right answer.
        }
    }
}
