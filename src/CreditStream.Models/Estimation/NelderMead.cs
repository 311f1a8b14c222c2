using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace CreditStream.Models.Estimation;

/// <summary>Minimisation without derivatives, by the Nelder-Mead simplex method.</summary>
internal static class NelderMead
{
    /// <summary>The best point that the search visits before it converges or has spent its evaluations.</summary>
    public static double[] Minimise(
        Func<double[], double> objective,
        double[] start,
        double firstStep,
        double tolerance,
        int maxEvaluations
    )
    {
        var bestPoint = start;
        var bestValue = double.PositiveInfinity;

        double Visit(Vector<double> vertex)
        {
            var point = vertex.ToArray();
            var value = objective(point);
            if (value < bestValue)
            {
                bestPoint = point;
                bestValue = value;
            }

            return double.IsFinite(value) ? value : double.MaxValue;
        }

        try
        {
            NelderMeadSimplex.Minimum(
                ObjectiveFunction.Value(Visit),
                CreateVector.DenseOfArray(start),
                CreateVector.Dense(start.Length, firstStep),
                tolerance,
                maxEvaluations
            );
            return bestPoint;
        }
        catch (MaximumIterationsException)
        {
            // Every caller reports how well its result fits, so an unfinished search is still of use.
            return bestPoint;
        }
    }
}
