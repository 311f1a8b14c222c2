using CreditStream.Pricing.Longstaff;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace CreditStream.Pricing.Calibration;

/// <summary>A Nelder-Mead search for the parameters with the least mean squared error plus penalty.</summary>
/// <remarks>Every array of parameters here holds α, β, σ and η, in that order.</remarks>
internal sealed class ParameterSearch
{
    private const int ParameterCount = 4;

    /// <summary>This bounds the time that one run of the simplex can take.</summary>
    private const int MaxEvaluations = 400;

    // A rough run only has to find the right valley, and the fine one finds its floor. Steps are in Units.
    private const double RoughStep = 0.5;
    private const double RoughTolerance = 2e-2;
    private const double FineStep = 0.1;
    private const double FineTolerance = 1e-8;

    /// <summary>The simplex cannot rank NaN, so parameters that cannot price the window cost this instead.</summary>
    private const double CostOfFailure = 1e300;

    /// <summary>The optimiser works in these units, in which a move of 1 is a large one for each parameter.</summary>
    private static readonly double[] Units = [0.004, 0.2, 0.08, 0.005];

    private static readonly double[] UpperBounds = [0.1, 1.2, 0.4, 0.03];

    /// <summary>Slow and fast mean reversion, in case the previous parameters lie in a local minimum.</summary>
    private static readonly double[][] OtherStarts =
    [
        [0.004, 0.1, 0.05, 0.003],
        [0.015, 0.5, 0.15, 0.005],
    ];

    private readonly GridWindow _window;
    private readonly double[] _previous;
    private readonly double _penalty;
    private double[] _best;
    private double _bestCost = double.MaxValue;

    private ParameterSearch(GridWindow window, LongstaffModel previous, double penalty)
    {
        _window = window;
        _previous = [previous.Cir.Alpha, previous.Cir.Beta, previous.Cir.Sigma, previous.Eta];
        _penalty = penalty;
        _best = _previous;
    }

    /// <summary>Makes a rough run from each start, and then a fine one from the best point found.</summary>
    /// <param name="window">The days to fit.</param>
    /// <param name="previous">The parameters in force, which are the result when no others can price the days.</param>
    /// <param name="penalty">What a move of one unit costs, in squared basis points of mean error.</param>
    public static LongstaffModel FindBest(GridWindow window, LongstaffModel previous, double penalty)
    {
        var search = new ParameterSearch(window, previous, penalty);
        search.RunSimplex(search._previous, RoughStep, RoughTolerance);
        foreach (var start in OtherStarts)
        {
            search.RunSimplex(start, RoughStep, RoughTolerance);
        }

        search.RunSimplex(search._best, FineStep, FineTolerance);
        return window.BoundAlpha(ModelOf(search._best));
    }

    private static LongstaffModel ModelOf(double[] parameters)
    {
        var cir = new CirParameters(Alpha: parameters[0], Beta: parameters[1], Sigma: parameters[2]);
        return new LongstaffModel(cir, Eta: parameters[3]);
    }

    private void RunSimplex(double[] start, double step, double tolerance)
    {
        var guess = Vector<double>.Build.Dense(ParameterCount, i => Math.Min(start[i], UpperBounds[i]) / Units[i]);
        var steps = Vector<double>.Build.Dense(ParameterCount, step);
        try
        {
            NelderMeadSimplex.Minimum(ObjectiveFunction.Value(Evaluate), guess, steps, tolerance, MaxEvaluations);
        }
        catch (MaximumIterationsException)
        {
            // The best point so far has been noted by Evaluate.
        }
    }

    /// <summary>Gives the cost of one of the simplex's points, and notes the point if it is the best so far.</summary>
    private double Evaluate(Vector<double> point)
    {
        var parameters = new double[ParameterCount];
        var squaredMove = 0.0;
        for (var i = 0; i < ParameterCount; i++)
        {
            // Zero reflects and the upper bounds clamp, so that the simplex needs no constraints.
            var unclamped = Math.Abs(point[i]) * Units[i];
            parameters[i] = Math.Min(unclamped, UpperBounds[i]);

            var previous = Math.Min(_previous[i], UpperBounds[i]);
            var move = (unclamped - previous) / Units[i];
            squaredMove += Math.Pow(move, 2);
        }

        var model = _window.BoundAlpha(ModelOf(parameters));
        var cost = _window.MeanSquaredError(model) + (_penalty * squaredMove);
        if (cost < _bestCost)
        {
            _bestCost = cost;
            _best = parameters;
        }

        return double.IsFinite(cost) ? cost : CostOfFailure;
    }
}
