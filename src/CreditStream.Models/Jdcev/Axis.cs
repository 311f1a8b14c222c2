namespace CreditStream.Models;

/// <summary>The weights of a node's lower neighbour, itself and its upper neighbour.</summary>
internal readonly record struct Stencil(double Lower, double Centre, double Upper);

/// <summary>Nodes either side of zero, with central differences. Both derivatives are zero at the two ends.</summary>
internal sealed class Axis
{
    /// <summary>An even number of intervals, laid out by a smooth odd map of [−1, 1]. Its smoothness keeps the differences second order.</summary>
    public Axis(int intervals, Func<double, double> map)
    {
        Nodes = [.. Enumerable.Range(0, intervals + 1).Select(i => map((2.0 * i / intervals) - 1))];
        (First, Second) = (new Stencil[Nodes.Length], new Stencil[Nodes.Length]);
        for (var i = 1; i < intervals; i++)
        {
            double below = Nodes[i] - Nodes[i - 1],
                above = Nodes[i + 1] - Nodes[i],
                both = below + above;
            First[i] = new Stencil(-above / (below * both), (above - below) / (below * above), below / (above * both));
            Second[i] = new Stencil(2 / (below * both), -2 / (below * above), 2 / (above * both));
        }
    }

    public double[] Nodes { get; }

    public Stencil[] First { get; }

    public Stencil[] Second { get; }

    /// <summary>drift·∂ + ½·variance·∂² − decay at one node.</summary>
    public Stencil Generator(int node, double drift, double variance, double decay)
    {
        var (first, second) = (First[node], Second[node]);
        return new Stencil(
            (drift * first.Lower) + (variance / 2 * second.Lower),
            (drift * first.Centre) + (variance / 2 * second.Centre) - decay,
            (drift * first.Upper) + (variance / 2 * second.Upper)
        );
    }
}
