using CreditStream.Formats.Rows;

namespace CreditStream.Formats.Inputs;

/// <summary>Market events of any kind to and from rows of the input layouts.</summary>
internal static class InputRows
{
    /// <summary>Reads a row that has all of its required fields. The engine checks the values' ranges.</summary>
    public static Problem? Read(EventKind kind, Row row, out MarketEvent e)
    {
        Problem? problem = null;
        e = InputMapping.For(kind).Read(row.Start(), ref problem);
        return problem;
    }

    public static ModelParameters ReadParameters(Row row) => ParametersMapping.ReadParameters(row);

    public static Row Fill(this Row row, in MarketEvent e) => InputMapping.For(e.Kind).Fill(row.Start(), e);

    public static Row Fill(this Row row, ModelParameters parameters) => row.Fill(MarketEvent.From(parameters));
}
