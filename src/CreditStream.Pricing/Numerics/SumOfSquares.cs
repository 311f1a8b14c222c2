namespace CreditStream.Pricing;

/// <summary>Squared errors near one value of a parameter, as a cubic in the step away from it.</summary>
internal struct SumOfSquares
{
    private const double LastGaussNewtonStep = 1e-8;

    // After a step δ the sum is about _squares + 2·_gradient·δ + (_linear + _bending)·δ² + _cubic·δ³.
    private double _squares,
        _gradient,
        _linear,
        _bending,
        _cubic;

    public void Add(Local error)
    {
        (_squares, _gradient, _linear) = (
            _squares + (error.Value * error.Value),
            _gradient + (error.Value * error.Slope),
            _linear + (error.Slope * error.Slope)
        );
        (_bending, _cubic) = (_bending + (error.Value * error.Bend), _cubic + (error.Slope * error.Bend));
    }

    /// <summary>Newton's step toward the minimum. One below <paramref name="lastStep"/> allows for the cubic term as well.</summary>
    /// <returns>Whether no other step need follow, which is also so when this one is NaN.</returns>
    public readonly bool Step(double lastStep, out double step)
    {
        // Far from a fit the sum need not be convex, and Gauss-Newton's slower step is the safe one.
        var isConvex = _bending > -0.5 * _linear;
        var curvature = isConvex ? _linear + _bending : _linear;
        step = -_gradient / curvature;
        var isLast = !(Math.Abs(step) >= (isConvex ? lastStep : LastGaussNewtonStep));
        step *= isLast ? 1 - (1.5 * _cubic * step / curvature) : 1;
        return isLast;
    }

    public readonly double After(double step) =>
        _squares + (step * ((2 * _gradient) + (step * (_linear + _bending + (step * _cubic)))));
}
