using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CreditStream.Pricing.Curves;
using CreditStream.Pricing.Numerics;

namespace CreditStream.Pricing.Bonds;

/// <summary>
/// A bond's payments with their times in years from settlement, stored in fours to be discounted four at a time.
/// </summary>
internal readonly struct DatedCashFlows(int count)
{
    private const int GroupSize = 4;

    private readonly FourPayments[] _groups = new FourPayments[(count + GroupSize - 1) / GroupSize];

    public ReadOnlySpan<FourPayments> Groups => _groups;

    /// <summary>The array behind <see cref="Groups"/>, for loading it ahead of its use.</summary>
    public Array Storage => _groups;

    public static int StorageBytes(int count) => (count + GroupSize - 1) / GroupSize * Unsafe.SizeOf<FourPayments>();

    /// <summary>Fills in one payment, while the bond is being resolved.</summary>
    public void Set(int payment, double years, double cash)
    {
        ref var group = ref _groups[payment / GroupSize];
        var place = payment % GroupSize;
        group = new FourPayments(group.Years.WithElement(place, years), group.Cash.WithElement(place, cash));
    }

    public double YearsTo(int payment) => _groups[payment / GroupSize].Years[payment % GroupSize];

    /// <summary>The sum of each amount times its discount factor.</summary>
    public double PresentValue(in ForwardDiscounts discounts)
    {
        var values = Vector256<double>.Zero;
        foreach (ref readonly var group in Groups)
        {
            values += group.Cash * discounts.At(group.Years);
        }

        return values.Total();
    }

    /// <summary>Years from settlement and amounts per 100. Places past the last payment hold zeros.</summary>
    internal readonly record struct FourPayments(Vector256<double> Years, Vector256<double> Cash);
}
