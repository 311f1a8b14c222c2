namespace CreditStream.Models.Jdcev;

/// <summary>
/// Every term of the JDCEV pricing equation but the time derivative, as finite differences:
/// (r + λ − σ²/2)u_x + ½σ²u_xx + ρσδ·u_xy − κy·u_y + ½δ²u_yy − (r + λ)u + λ·recovery.
/// Here x = ln(S/S₀), and y is the short rate less its mean path.
/// </summary>
/// <remarks>
/// Values on the grid lie in one array, with a row for each node of the rate and a column for each node of the share.
/// </remarks>
internal sealed class JdcevOperator
{
    /// <summary>
    /// The share's axis ends at plus and minus this x. There the intensity is either flat or so high that default is
    /// immediate, so no derivative matters.
    /// </summary>
    private const double LogShareReach = 10;

    // The share's nodes are densest within about one standard deviation of today's price, kept to this range.
    private const double MinDenseWidth = 0.1;
    private const double MaxDenseWidth = 0.5;

    /// <summary>The rate's axis reaches this many standard deviations, which the rate all but never passes.</summary>
    private const double RateDeviations = 5;

    /// <summary>This keeps the nodes apart when the rate has no volatility.</summary>
    private static readonly Rate MinRateReach = new BasisPoints(1).ToRate();

    private readonly JdcevParameters _model;
    private readonly GridAxis _shareAxis;
    private readonly GridAxis _rateAxis;
    private readonly int _columns;
    private readonly int _rows;

    /// <summary>(S/S₀)^β for each column.</summary>
    private readonly double[] _volatilityFactors;

    /// <summary>ρσδ for each column.</summary>
    private readonly double[] _covariances;

    /// <summary>λ·recovery for each column.</summary>
    private readonly double[] _recoveryFlows;

    /// <summary>The terms in x alone, and the decay (r + λ)u, for each node.</summary>
    private readonly Stencil[] _shareTerms;

    /// <summary>The terms in y alone for each row. They do not change with time.</summary>
    private readonly Stencil[] _rateTerms;

    private readonly TridiagonalSystem[] _shareSystems;
    private readonly TridiagonalSystem _rateSystem;

    public JdcevOperator(JdcevParameters model, double years, Mesh mesh)
    {
        _model = model;
        _shareAxis = ShareAxis(model, years, mesh.ShareIntervals);
        _rateAxis = RateAxis(model.Rates, years, mesh.RateIntervals);
        _columns = _shareAxis.Nodes.Length;
        _rows = _rateAxis.Nodes.Length;

        _volatilityFactors = Array.ConvertAll(_shareAxis.Nodes, x => Math.Exp(model.Beta * x));
        _covariances = new double[_columns];
        _recoveryFlows = new double[_columns];
        _shareTerms = new Stencil[NodeCount];
        _rateTerms = RateTerms(model.Rates, _rateAxis);
        _shareSystems = Array.ConvertAll(_rateAxis.Nodes, _ => new TridiagonalSystem(_columns));
        _rateSystem = new TridiagonalSystem(_rows);
    }

    public int NodeCount => _columns * _rows;

    /// <summary>The node of today's share price and short rate, where both x and y are zero.</summary>
    public int CentreNode => NodeCount / 2;

    /// <summary>Takes the coefficients for a time step from its middle. Both times are in years.</summary>
    public void SetCoefficients(double middle, double step, double paidAtDefault)
    {
        var volatility = _model.Volatility(middle);
        var meanRate = _model.Rates.Mean(middle);

        // The base intensity can jump within a step, so its mean over the step is used.
        var hazardAtStart = _model.CumulativeBaseHazard(middle - (step / 2));
        var hazardAtEnd = _model.CumulativeBaseHazard(middle + (step / 2));
        var baseIntensity = (hazardAtEnd - hazardAtStart) / step;

        for (var column = 0; column < _columns; column++)
        {
            var sigma = volatility * _volatilityFactors[column];
            var variance = sigma * sigma;
            var intensity = baseIntensity + (_model.C * sigma * sigma);
            _covariances[column] = _model.Rho * sigma * _model.Rates.Delta;
            _recoveryFlows[column] = intensity * paidAtDefault;
            for (var row = 0; row < _rows; row++)
            {
                var riskyRate = meanRate + _rateAxis.Nodes[row] + intensity;
                var drift = riskyRate - (variance / 2);
                _shareTerms[(row * _columns) + column] = _shareAxis.Generator(column, drift, variance, riskyRate);
            }
        }
    }

    /// <summary>Factors I − weight·A, where A stands for the terms along each axis in turn.</summary>
    public void Factor(double weight)
    {
        for (var row = 0; row < _rows; row++)
        {
            _shareSystems[row].Factor(_shareTerms.AsSpan(row * _columns, _columns), weight);
        }

        _rateSystem.Factor(_rateTerms, weight);
    }

    /// <summary>Solves the factored systems in place, first along the share's axis and then along the rate's.</summary>
    public void SolveAlongBothAxes(double[] values)
    {
        for (var row = 0; row < _rows; row++)
        {
            _shareSystems[row].Solve(values, first: row * _columns, stride: 1);
        }

        for (var column = 0; column < _columns; column++)
        {
            _rateSystem.Solve(values, first: column, stride: _columns);
        }
    }

    /// <summary>Evaluates the whole operator on the values u.</summary>
    public void Apply(double[] u, double[] result)
    {
        for (var row = 0; row < _rows; row++)
        {
            // A neighbour beyond an edge has no weight, so the node itself stands in for it.
            var down = row > 0 ? -_columns : 0;
            var up = row < _rows - 1 ? _columns : 0;
            var rowStart = row * _columns;
            var rate = _rateTerms[row];

            // The rate's nodes are evenly spaced, so its central difference is this weight times (up − down).
            var rateDifferenceWeight = _rateAxis.FirstDerivative[row].Upper;
            for (var column = 0; column < _columns; column++)
            {
                var node = rowStart + column;
                var left = column > 0 ? node - 1 : node;
                var right = column < _columns - 1 ? node + 1 : node;
                var share = _shareTerms[node];
                var shareDerivative = _shareAxis.FirstDerivative[column];
                var crossDifference =
                    (shareDerivative.Lower * (u[left + up] - u[left + down]))
                    + (shareDerivative.Centre * (u[node + up] - u[node + down]))
                    + (shareDerivative.Upper * (u[right + up] - u[right + down]));
                var alongAxes =
                    (share.Lower * u[left])
                    + ((share.Centre + rate.Centre) * u[node])
                    + (share.Upper * u[right])
                    + (rate.Lower * u[node + down])
                    + (rate.Upper * u[node + up]);
                var crossTerm = _covariances[column] * rateDifferenceWeight * crossDifference;
                result[node] = alongAxes + crossTerm + _recoveryFlows[column];
            }
        }
    }

    private static GridAxis ShareAxis(JdcevParameters model, double years, int intervals)
    {
        var deviation = model.Volatility(years / 2) * Math.Sqrt(years);
        var denseWidth = Math.Clamp(deviation, MinDenseWidth, MaxDenseWidth);
        var stretch = Math.Asinh(LogShareReach / denseWidth);
        return new GridAxis(intervals, z => denseWidth * Math.Sinh(z * stretch));
    }

    private static GridAxis RateAxis(Vasicek rates, double years, int intervals)
    {
        var reach = Math.Max(RateDeviations * rates.Deviation(years), MinRateReach.Fraction);
        return new GridAxis(intervals, z => z * reach);
    }

    private static Stencil[] RateTerms(Vasicek rates, GridAxis axis)
    {
        var terms = new Stencil[axis.Nodes.Length];
        var intervals = terms.Length - 1;
        var variance = rates.Delta * rates.Delta;
        for (var row = 1; row < intervals; row++)
        {
            var drift = -rates.Kappa * axis.Nodes[row];
            terms[row] = axis.Generator(row, drift, variance, decay: 0);
        }

        // At its ends the rate only drifts inwards, so a one-sided difference needs no boundary value.
        var driftOverSpacing = rates.Kappa * intervals / 2;
        terms[0] = new Stencil(Lower: 0, Centre: -driftOverSpacing, Upper: driftOverSpacing);
        terms[^1] = new Stencil(Lower: driftOverSpacing, Centre: -driftOverSpacing, Upper: 0);
        return terms;
    }
}
