using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace CreditStream.Models;

internal static class Simplex
{
    /// <summary>The best point that Nelder-Mead visits before it converges or has spent its evaluations.</summary>
    public static double[] Minimise(
        Func<double[], double> objective,
        double[] start,
        double step,
        double tolerance,
        int evaluations
    )
    {
        var (best, lowest) = (start, double.PositiveInfinity);
        double Visit(Vector<double> vertex)
        {
            var point = vertex.ToArray();
            var value = objective(point);
            if (value < lowest)
            {
                (best, lowest) = (point, value);
            }

            return double.IsFinite(value) ? value : double.MaxValue;
        }

        try
        {
            NelderMeadSimplex.Minimum(
                ObjectiveFunction.Value(Visit),
                CreateVector.DenseOfArray(start),
                CreateVector.Dense(start.Length, step),
                tolerance,
                evaluations
            );
            return best;
        }
        catch (MaximumIterationsException)
        {
            // Every caller reports how well its result fits, so an unfinished search is still of use.
            return best;
        }
    }
}
