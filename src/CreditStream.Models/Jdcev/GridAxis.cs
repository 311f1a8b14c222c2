namespace CreditStream.Models.Jdcev;

/// <summary>
/// The nodes along one axis of a finite-difference grid, either side of zero, with their central differences. Both
/// derivatives are zero at the two ends.
/// </summary>
internal sealed class GridAxis
{
    /// <param name="intervals">An even number, so that the middle node lies at zero.</param>
    /// <param name="map">
    /// A smooth odd function that takes equal steps over [−1, 1] to the nodes. Its smoothness keeps the differences
    /// second order.
    /// </param>
    public GridAxis(int intervals, Func<double, double> map)
    {
        Nodes = new double[intervals + 1];
        for (var i = 0; i <= intervals; i++)
        {
            Nodes[i] = map((2.0 * i / intervals) - 1);
        }

        FirstDerivative = new Stencil[Nodes.Length];
        SecondDerivative = new Stencil[Nodes.Length];
        for (var i = 1; i < intervals; i++)
        {
            var below = Nodes[i] - Nodes[i - 1];
            var above = Nodes[i + 1] - Nodes[i];
            var span = below + above;
            FirstDerivative[i] = new Stencil(
                Lower: -above / (below * span),
                Centre: (above - below) / (below * above),
                Upper: below / (above * span)
            );
            SecondDerivative[i] = new Stencil(
                Lower: 2 / (below * span),
                Centre: -2 / (below * above),
                Upper: 2 / (above * span)
            );
        }
    }

    public double[] Nodes { get; }

    public Stencil[] FirstDerivative { get; }

    public Stencil[] SecondDerivative { get; }

    /// <summary>The operator drift·∂ + ½·variance·∂² − decay at one node.</summary>
    public Stencil Generator(int node, double drift, double variance, double decay)
    {
        var first = FirstDerivative[node];
        var second = SecondDerivative[node];
        var diffusion = variance / 2;
        return new Stencil(
            Lower: (drift * first.Lower) + (diffusion * second.Lower),
            Centre: (drift * first.Centre) + (diffusion * second.Centre) - decay,
            Upper: (drift * first.Upper) + (diffusion * second.Upper)
        );
    }
}
