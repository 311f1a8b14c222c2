namespace CreditStream.Models;

/// <summary>Intervals along each axis, and time steps a year. Each refinement halves every step, those between close payments too.</summary>
internal readonly record struct Mesh(int Refinement)
{
    public int ShareIntervals => 32 << Refinement;

    public int RateIntervals => 8 << Refinement;

    public int StepsPerYear => 4 << Refinement;

    public int StepsOver(double years) => Math.Max(1, (int)Math.Ceiling((4 * years) - 0.1)) << Refinement;
}

/// <summary>
/// Solves u_t + (r + λ − σ²/2)u_x + ½σ²u_xx + ρσδ·u_xy − κy·u_y + ½δ²u_yy − (r + λ)u + λ·recovery = 0, where x = ln(S/S₀)
/// and y is the short rate less its mean path. The scheme is Hundsdorfer-Verwer ADI: the cross term is explicit, and
/// coefficients are taken in mid-step. It is second order in x, y and t.
/// </summary>
internal sealed class JdcevPde
{
    // The share's axis ends where the intensity is either flat or so high that default is immediate, so no derivative matters there.
    private const double LogShareReach = 10,
        RateDeviations = 5;

    private static readonly double Implicitness = 0.5 + (Math.Sqrt(3) / 6);

    private readonly JdcevParameters _model;
    private readonly Axis _share,
        _rate;
    private readonly int _width,
        _height;
    private readonly double[] _elasticity,
        _cross,
        _source,
        _values,
        _predicted,
        _change,
        _slope;
    private readonly Stencil[] _alongShare,
        _alongRate;
    private readonly Tridiagonal[] _shareSystems;
    private readonly Tridiagonal _rateSystem;

    private JdcevPde(JdcevParameters model, double years, Mesh mesh)
    {
        _model = model;
        var focus = Math.Clamp(model.Volatility(years / 2) * Math.Sqrt(years), 0.1, 0.5);
        var rateReach = Math.Max(RateDeviations * model.Rates.Deviation(years), 1e-4);
        _share = new Axis(mesh.ShareIntervals, z => focus * Math.Sinh(z * Math.Asinh(LogShareReach / focus)));
        _rate = new Axis(mesh.RateIntervals, z => z * rateReach);
        (_width, _height) = (_share.Nodes.Length, _rate.Nodes.Length);
        _elasticity = Array.ConvertAll(_share.Nodes, x => Math.Exp(model.Beta * x));
        (_cross, _source) = (new double[_width], new double[_width]);

        var nodes = _width * _height;
        (_values, _predicted, _change, _slope, _alongShare) = (
            new double[nodes],
            new double[nodes],
            new double[nodes],
            new double[nodes],
            new Stencil[nodes]
        );
        _shareSystems = [.. _rate.Nodes.Select(_ => new Tridiagonal(_width))];
        _rateSystem = new Tridiagonal(_height);
        _alongRate =
        [
            .. _rate.Nodes.Select(
                (y, j) => _rate.Generator(j, -model.Rates.Kappa * y, model.Rates.Delta * model.Rates.Delta, 0)
            ),
        ];

        // At its ends the rate only drifts inwards, so a one-sided difference needs no boundary value.
        var pull = model.Rates.Kappa * mesh.RateIntervals / 2;
        (_alongRate[0], _alongRate[^1]) = (new Stencil(0, -pull, pull), new Stencil(pull, -pull, 0));
    }

    public static double Value(JdcevParameters model, Claim claim, Mesh mesh, CancellationToken cancellation)
    {
        var pde = new JdcevPde(model, claim.Years, mesh);
        for (var p = claim.Payments.Count - 1; p >= 0; p--)
        {
            var (end, amount) = claim.Payments[p];
            foreach (ref var value in pde._values.AsSpan())
            {
                value += amount;
            }

            var length = end - (p > 0 ? claim.Payments[p - 1].Years : 0);
            var steps = mesh.StepsOver(length);
            for (var step = 0; step < steps; step++)
            {
                cancellation.ThrowIfCancellationRequested();
                var middle = end - ((step + 0.5) * length / steps);
                pde.Prepare(middle, length / steps, claim.AtDefault(middle));
                pde.StepBack(length / steps);
            }
        }

        return pde._values[pde._values.Length / 2];
    }

    private void Prepare(double time, double step, double atDefault)
    {
        double volatility = _model.Volatility(time),
            meanRate = _model.Rates.Mean(time);
        var baseIntensity = (_model.BaseHazard(time + (step / 2)) - _model.BaseHazard(time - (step / 2))) / step;
        for (var i = 0; i < _width; i++)
        {
            var sigma = volatility * _elasticity[i];
            var intensity = baseIntensity + (_model.C * sigma * sigma);
            (_cross[i], _source[i]) = (_model.Rho * sigma * _model.Rates.Delta, intensity * atDefault);
            for (var j = 0; j < _height; j++)
            {
                var growth = meanRate + _rate.Nodes[j] + intensity;
                _alongShare[(j * _width) + i] = _share.Generator(
                    i,
                    growth - (sigma * sigma / 2),
                    sigma * sigma,
                    growth
                );
            }
        }

        for (var j = 0; j < _height; j++)
        {
            _shareSystems[j].Factor(_alongShare.AsSpan(j * _width, _width), Implicitness * step);
        }

        _rateSystem.Factor(_alongRate, Implicitness * step);
    }

    private void StepBack(double step)
    {
        Apply(_values, _slope);
        for (var k = 0; k < _values.Length; k++)
        {
            _change[k] = step * _slope[k];
        }

        SolveBothWays(_change);
        for (var k = 0; k < _values.Length; k++)
        {
            _predicted[k] = _values[k] + _change[k];
        }

        Apply(_predicted, _change);
        for (var k = 0; k < _values.Length; k++)
        {
            _change[k] = _values[k] - _predicted[k] + (step / 2 * (_slope[k] + _change[k]));
        }

        SolveBothWays(_change);
        for (var k = 0; k < _values.Length; k++)
        {
            _values[k] = _predicted[k] + _change[k];
        }
    }

    /// <summary>Every term of the equation but u_t. A neighbour beyond an edge has no weight, so the node stands in for it.</summary>
    private void Apply(double[] u, double[] result)
    {
        for (var j = 0; j < _height; j++)
        {
            int down = j > 0 ? -_width : 0,
                up = j < _height - 1 ? _width : 0;
            var (rate, rateSlope) = (_alongRate[j], _rate.First[j].Upper);
            for (int i = 0, k = j * _width; i < _width; i++, k++)
            {
                int left = i > 0 ? k - 1 : k,
                    right = i < _width - 1 ? k + 1 : k;
                var (share, first) = (_alongShare[k], _share.First[i]);
                var mixed =
                    (first.Lower * (u[left + up] - u[left + down]))
                    + (first.Centre * (u[k + up] - u[k + down]))
                    + (first.Upper * (u[right + up] - u[right + down]));
                result[k] =
                    (share.Lower * u[left])
                    + ((share.Centre + rate.Centre) * u[k])
                    + (share.Upper * u[right])
                    + (rate.Lower * u[k + down])
                    + (rate.Upper * u[k + up])
                    + (_cross[i] * rateSlope * mixed)
                    + _source[i];
            }
        }
    }

    private void SolveBothWays(double[] values)
    {
        for (var j = 0; j < _height; j++)
        {
            _shareSystems[j].Solve(values, j * _width, 1);
        }

        for (var i = 0; i < _width; i++)
        {
            _rateSystem.Solve(values, i, _width);
        }
    }
}
