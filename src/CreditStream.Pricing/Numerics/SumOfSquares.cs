namespace CreditStream.Pricing.Numerics;

/// <summary>Squared errors near one value of a parameter, as a cubic in the step away from it.</summary>
/// <remarks>
/// With errors e, and their derivatives e′ and e″ in the parameter, the sum after a step δ is about
/// Σe² + 2δ·Σee′ + δ²·(Σe′² + Σee″) + δ³·Σe′e″.
/// </remarks>
internal struct SumOfSquares
{
    /// <summary>Gauss-Newton converges only linearly, so its last step must be far smaller than Newton's.</summary>
    private const double LastGaussNewtonStep = 1e-8;

    /// <summary>Σe².</summary>
    private double _squares;

    /// <summary>Σee′.</summary>
    private double _gradient;

    /// <summary>Σe′², which is all of the curvature that the Gauss-Newton method allows for.</summary>
    private double _gaussNewtonCurvature;

    /// <summary>Σee″, which Newton's method adds to the curvature.</summary>
    private double _residualCurvature;

    /// <summary>Σe′e″.</summary>
    private double _cubic;

    private readonly double NewtonCurvature => _gaussNewtonCurvature + _residualCurvature;

    public void Add(ValueAndDerivatives error)
    {
        _squares += error.Value * error.Value;
        _gradient += error.Value * error.FirstDerivative;
        _gaussNewtonCurvature += error.FirstDerivative * error.FirstDerivative;
        _residualCurvature += error.Value * error.SecondDerivative;
        _cubic += error.FirstDerivative * error.SecondDerivative;
    }

    /// <summary>Newton's step toward the minimum. The last step allows for the cubic term as well.</summary>
    /// <param name="lastNewtonStep">A Newton step below this size is the last.</param>
    /// <returns>The step, and whether no other need follow, which is also so when this one is NaN.</returns>
    public readonly (double Step, bool IsLast) StepToMinimum(double lastNewtonStep)
    {
        // Far from a fit the sum need not be convex, and Gauss-Newton's slower step is the safe one.
        var isConvex = _residualCurvature > -0.5 * _gaussNewtonCurvature;
        var curvature = isConvex ? NewtonCurvature : _gaussNewtonCurvature;
        var lastStep = isConvex ? lastNewtonStep : LastGaussNewtonStep;

        var step = -_gradient / curvature;
        if (Math.Abs(step) >= lastStep)
        {
            return (step, IsLast: false);
        }

        var cubicCorrection = 1 - (1.5 * _cubic * step / curvature);
        return (step * cubicCorrection, IsLast: true);
    }

    /// <summary>The sum of squares that the cubic predicts after a step.</summary>
    public readonly double After(double step) =>
        _squares + (step * ((2 * _gradient) + (step * (NewtonCurvature + (step * _cubic)))));
}
