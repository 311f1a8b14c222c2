namespace CreditStream.Tests.Files;

/// <summary>
/// A file of the <see cref="SmallMarket"/> as some vendor would give it, with the options that it needs.
/// </summary>
internal sealed record VendorShape(string Kind, string Text, params string[] Flags);

/// <summary>Every shape here must give the small market's own spreads. A bar stands for a new line.</summary>
internal static class VendorShapes
{
    private static readonly string[] Euro = ["--currency", "EUR"];

    public static readonly Dictionary<string, VendorShape> All = new()
    {
        ["a column for each name"] = new(
            "cds-quotes",
            ",ACME,COP,3M CO|2025-01-14,82.25,,7.5|2025-01-13,80.5,#N/A,7.5",
            Euro
        ),
        ["a column for each tenor"] = new(
            "cds-quotes",
            "Date,Ticker,Ccy,Spread1y,Spread5y,Rating5y,Depth5y|2025-01-13,ACME,EUR,20.5,80.5,AA,7|2025-01-14,ACME,EUR,21.5,82.25,AA,8"
        ),
        ["a column for each day"] = new("cds-quotes", "Ticker,Ccy,2025-01-13,2025-01-14|ACME,EUR,80.5,82.25"),
        ["Bloomberg's names"] = new(
            "cds-quotes",
            "Start Date,2025-01-01|,ACME CDS EUR SR 5Y D14 Corp,ACME CDS EUR SUB 5Y D14 Corp|,Last Price,Last Price|Dates,PX_LAST,PX_LAST|2025-01-13,80.5,200|2025-01-14,82.25,210"
        ),
        ["a start date in another language"] = new(
            "cds-quotes",
            "Data inicial,2000-01-01|Data final,|,ACME CDS EUR SR 5Y D14 Corp,BOLT CDS EUR SR 5Y D14 Corp|Dates,PX_LAST,PX_LAST|2025-01-13,80.5,20|2025-01-14,82.25,21"
        ),
        ["yields and exchange rates beside CDS"] = new(
            "cds-quotes",
            "Date,ACME 5Y CDS,ACME 5Y Bond Yield,EUR/USD,ACME|2025-01-13,80.5,4.5,1.1,31|2025-01-14,82.25,4.6,1.2,32",
            Euro
        ),
        ["a code for each tenor"] = new(
            "cds-quotes",
            "Instrument,Date,Mid Spread|ACM5YEUAM=R,2025-01-13,80.5|ACM5YEUAM=R,2025-01-14,82.25",
            [.. Euro, "--column", "cds-quotes.issuer=Instrument", "--rename", "ACM5YEUAM=R=ACME"]
        ),
        ["slopes and forwards beside rates"] = new(
            "curves",
            "Date,GDBR2,T10Y2Y,5Y5Y,10Y-3M,T10Y3M,4 WEEKS BANK DISCOUNT,GDBR10|2025-01-13,0,3.5,3.5,3.5,3.5,3.5,0",
            [.. Euro, "--value", "curves.curve=benchmark"]
        ),
        ["a date for each side"] = new(
            "cds-quotes",
            "ACME CDS EUR SR 5Y,,,ACME CDS EUR SR 5Y,|Date,PX_BID,,Date,PX_ASK|2025-01-13,79.5,,2025-01-14,83.25|2025-01-14,81.25,,2025-01-13,81.5"
        ),
        ["Datastream"] = new(
            "cds-quotes",
            "Frequency,D|Name,ACME SNR MM14 5Y E - CDS PREM. MID,ACME SNR CR14 5Y E - CDS PREM. MID,#ERROR|Code,ACM5EAM(SM),ACM5EAC(SM),|2025-01-13,80.5,90,$$ER: E100|2025-01-14,82.25,91,"
        ),
        ["tiers and clauses under unknown headers"] = new(
            "cds-quotes",
            "Date,Ticker,A,B,C,Spread|2025-01-13,ACME,SNRFOR,MM14,EUR,80.5|2025-01-13,ACME,SNRFOR,CR14,EUR,95|2025-01-14,ACME,SNRFOR,MM14,EUR,82.25|2025-01-14,ACME,SUBLT2,MM14,EUR,150"
        ),
        ["tenors under an unknown header"] = new(
            "cds-quotes",
            "Date,Ticker,Bucket,Spread|2025-01-13,ACME,5Y,80.5|2025-01-13,ACME,10Y,99|2025-01-14,ACME,5Y,82.25",
            Euro
        ),
        ["tenors as numbers"] = new(
            "cds-quotes",
            "Date,Ticker,Tenor,Spread|2025-01-13,ACME,60,80.5|2025-01-13,ACME,120,99|2025-01-14,ACME,60,82.25",
            Euro
        ),
        ["a row for each side"] = new(
            "cds-quotes",
            "Date,Ticker,Field,Value|2025-01-13,ACME,Bid,79.5|2025-01-13,ACME,Ask,81.5|2025-01-14,ACME,Ask,90|2025-01-14,ACME,Mid,82.25",
            Euro
        ),
        ["one name, in percent"] = new(
            "cds-quotes",
            "Date,Spread (%),Open,Change %|2025-01-13,0.805,1.5,2%|2025-01-14,0.8225,1.5,1%",
            [.. Euro, "--value", "cds-quotes.issuer=ACME"]
        ),
        ["columns by option"] = new(
            "cds-quotes",
            "Tag,Wer,PX1,PX5|2025-01-13,ACME,20.5,80.5|2025-01-14,ACME,21.5,82.25",
            [.. Euro, "--column", "cds-quotes.issuer=Wer", "--column", "cds-quotes.spread_bp=PX5"]
        ),
        ["two sources"] = new(
            "cds-quotes",
            "Date,Ticker,Source,Spread|2025-01-13,ACME,CBIN,80.5|2025-01-13,ACME,CMAN,70|2025-01-14,ACME,CBIN,82.25",
            [.. Euro, "--only", "cds-quotes.Source=CBIN"]
        ),
        ["vendor codes"] = new(
            "cds-quotes",
            "Date,CACM1E5 Curncy|2025-01-13,80.5|2025-01-14,82.25",
            "--rename",
            "CACM1E5 Curncy=ACME EUR 5Y"
        ),
        ["a mid beside one side"] = new(
            "bond-quotes",
            "Date,Bond,Mid Yield,Ask Yield|2025-01-13,A,1,0.9|2025-01-13,B,1.4,1.3|2025-01-14,A,1.25,1.1|2025-01-14,B,,1.25"
        ),
        ["a history sheet of yields"] = new(
            "bond-quotes",
            ",A Corp,,,B Corp,|Dates,YLD_YTM_BID,YLD_YTM_ASK,DUR_MID,YLD_YTM_MID,PX_VOLUME|2025-01-13,1.05,0.95,2.9,1.4,100|2025-01-14,1.3,1.2,2.9,1.25,200"
        ),
        ["a column of spreads for each bond"] = new(
            "bond-quotes",
            "Date,A,B|2025-01-13,100,140|2025-01-14,125,125",
            "--value",
            "bond-quotes.quote_type=spread"
        ),
        ["a constant maturity"] = new("bond-quotes", "Date,ACME 5Y Yield|2025-01-13,1.2|2025-01-14,1.25", Euro),
        ["an index's spread"] = new(
            "bond-quotes",
            "issuer,date,bond_bp|ACME,2025-01-13,120|ACME,2025-01-14,125",
            [.. Euro, "--value", "bond-quotes.tenor=5Y"]
        ),
        ["a curve under its date"] = new(
            "curves",
            "EUR government curve|As of,2025-01-13|Tenor,Ccy,Yield|1Y,EUR,0|10Y,EUR,0"
        ),
        ["a central bank's curve"] = new(
            "curves",
            "Spot curve|years:,0.5,1,5,10|2025-01-13,0,0,0,0",
            [.. Euro, "--value", "curves.curve=benchmark"]
        ),
        ["both curves by ticker"] = new(
            "curves",
            "Date,GDBR2 Index,GDBR10 Index,EUSA2 Curncy,EUSA10 Curncy|2025-01-13,0,0,0,0"
        ),
        ["fractions"] = new(
            "bonds",
            "ID,Company,TR.FiCurrency,Coupon (%),Maturity,Is Callable|A,ACME,EUR,3 1/2,2028-01-13,No|B,ACME,EUR,4¼,2032-01-12,N"
        ),
    };
}
