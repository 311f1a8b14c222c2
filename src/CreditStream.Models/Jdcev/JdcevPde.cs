namespace CreditStream.Models.Jdcev;

/// <summary>
/// Values a claim by solving u_t + F(u) = 0 backwards from its last payment, where F is <see cref="JdcevOperator"/>.
/// </summary>
/// <remarks>
/// The scheme is the alternating direction implicit (ADI) one of Hundsdorfer and Verwer. The cross term is explicit,
/// and coefficients are taken in the middle of each step. It is second order in the share, the rate and time.
/// </remarks>
internal sealed class JdcevPde
{
    /// <summary>The scheme's θ. This value keeps it stable at any step when there is drift and a cross term.</summary>
    private static readonly double ImplicitWeight = 0.5 + (Math.Sqrt(3) / 6);

    private readonly JdcevOperator _operator;
    private readonly double[] _values;

    // These are working space for one step, kept so that a step allocates nothing.
    private readonly double[] _slopes;
    private readonly double[] _predicted;
    private readonly double[] _changes;

    private JdcevPde(JdcevOperator spatialOperator)
    {
        _operator = spatialOperator;
        _values = new double[spatialOperator.NodeCount];
        _slopes = new double[spatialOperator.NodeCount];
        _predicted = new double[spatialOperator.NodeCount];
        _changes = new double[spatialOperator.NodeCount];
    }

    /// <summary>The claim's value today, discounted at the model's own short rate.</summary>
    public static double Value(JdcevParameters model, DefaultableClaim claim, Mesh mesh, CancellationToken cancellation)
    {
        var spatialOperator = new JdcevOperator(model, claim.Years, mesh);
        var pde = new JdcevPde(spatialOperator);
        for (var i = claim.Payments.Count - 1; i >= 0; i--)
        {
            var payment = claim.Payments[i];
            pde.AddPayment(payment.Amount);

            var periodStart = i > 0 ? claim.Payments[i - 1].Years : 0;
            var periodLength = payment.Years - periodStart;
            var steps = mesh.StepsOver(periodLength);
            for (var step = 0; step < steps; step++)
            {
                cancellation.ThrowIfCancellationRequested();
                var middle = payment.Years - ((step + 0.5) * periodLength / steps);
                pde.StepBack(middle, periodLength / steps, claim.AtDefault(middle));
            }
        }

        return pde._values[spatialOperator.CentreNode];
    }

    private void AddPayment(double amount)
    {
        for (var node = 0; node < _values.Length; node++)
        {
            _values[node] += amount;
        }
    }

    private void StepBack(double middle, double step, double paidAtDefault)
    {
        _operator.SetCoefficients(middle, step, paidAtDefault);
        _operator.Factor(ImplicitWeight * step);
        Predict(step);
        Correct(step);
    }

    /// <summary>Takes an explicit Euler step, and stabilises it by an implicit solve along each axis.</summary>
    private void Predict(double step)
    {
        _operator.Apply(_values, _slopes);
        for (var node = 0; node < _values.Length; node++)
        {
            _changes[node] = step * _slopes[node];
        }

        _operator.SolveAlongBothAxes(_changes);
        for (var node = 0; node < _values.Length; node++)
        {
            _predicted[node] = _values[node] + _changes[node];
        }
    }

    /// <summary>Moves the prediction to the trapezoidal rule's result, stabilised in the same way.</summary>
    private void Correct(double step)
    {
        // Each predicted slope is read once, so its change can overwrite it.
        var predictedSlopes = _changes;
        _operator.Apply(_predicted, predictedSlopes);
        for (var node = 0; node < _values.Length; node++)
        {
            var trapezoidalChange = step / 2 * (_slopes[node] + predictedSlopes[node]);
            _changes[node] = _values[node] - _predicted[node] + trapezoidalChange;
        }

        _operator.SolveAlongBothAxes(_changes);
        for (var node = 0; node < _values.Length; node++)
        {
            _values[node] = _predicted[node] + _changes[node];
        }
    }
}
