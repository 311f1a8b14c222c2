namespace CreditStream.Models;

/// <summary>I − weight·A for a three-point operator A, factored once by the Thomas algorithm and solved many times.</summary>
internal sealed class Tridiagonal(int size)
{
    // The centre holds the reciprocal of the pivot.
    private readonly Stencil[] _factors = new Stencil[size];

    public void Factor(ReadOnlySpan<Stencil> generator, double weight)
    {
        var upper = 0.0;
        for (var i = 0; i < size; i++)
        {
            var lower = -weight * generator[i].Lower;
            var inverse = 1 / (1 - (weight * generator[i].Centre) - (lower * upper));
            upper = -weight * generator[i].Upper * inverse;
            _factors[i] = new Stencil(lower * inverse, inverse, upper);
        }
    }

    /// <summary>Solves in place for the values that lie a stride apart.</summary>
    public void Solve(double[] values, int first, int stride)
    {
        var carried = 0.0;
        for (int i = 0, at = first; i < size; i++, at += stride)
        {
            carried = values[at] = (values[at] * _factors[i].Centre) - (_factors[i].Lower * carried);
        }

        for (int i = size - 2, at = first + (i * stride); i >= 0; i--, at -= stride)
        {
            carried = values[at] -= _factors[i].Upper * carried;
        }
    }
}
