using CreditStream.Files.Results;
using CreditStream.Formats.Encodings;
using CreditStream.Formats.Inputs;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;

namespace CreditStream.Application.Replays;

/// <summary>Writes a replay's hazard curves and bonds' basis.</summary>
internal sealed class ReplayBasis(OutputFolder output)
{
    public const string HazardsFileName = "hazard-curves.csv";
    public const string BondsFileName = "bond-basis.csv";

    private readonly CsvRowWriter _hazards = output.CreateCsv(
        HazardsFileName,
        CsvRowWriter.Columns(Layouts.HazardNode)
    );
    private readonly CsvRowWriter _bonds = output.CreateCsv(BondsFileName, CsvRowWriter.Columns(Layouts.BondBasis));
    private readonly Row _node = new(Layouts.HazardNode);
    private readonly Row _bond = new(Layouts.BondBasis);

    public long HazardRows { get; private set; }

    public long BondRows { get; private set; }

    public void Write(IssuerBasis basis)
    {
        foreach (var node in basis.HazardCurve)
        {
            _hazards.Write(_node.Fill(node));
        }

        foreach (var bond in basis.Bonds)
        {
            _bonds.Write(_bond.Fill(bond));
        }

        HazardRows += basis.HazardCurve.Count;
        BondRows += basis.Bonds.Count;
    }
}
