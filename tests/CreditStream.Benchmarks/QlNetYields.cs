using Ql = QLNet;

namespace CreditStream.Benchmarks;

/// <summary>Yields of nine bonds of 1.5 to 9.5 years by QLNet, each started from that bond's previous yield.</summary>
internal sealed class QlNetYields
{
    private readonly Ql.Date _settlement = new(7, 1, 2025);
    private readonly Ql.DayCounter _dayCount = new Ql.Thirty360(Ql.Thirty360.Thirty360Convention.BondBasis);
    private readonly Ql.FixedRateBond[] _bonds;
    private readonly double[] _yields = [.. Enumerable.Repeat(0.05, 9)];
    private readonly double[][] _prices;
    private int _count;

    public QlNetYields()
    {
        Ql.Settings.setEvaluationDate(_settlement - 1);
        _bonds =
        [
            .. Enumerable
                .Range(0, 9)
                .Select(i => new Ql.FixedRateBond(
                    1,
                    100,
                    Schedule(new Ql.Date(6 + i, 7, 2026 + i)),
                    [0.03 + (i % 7 * 0.005)],
                    _dayCount
                )),
        ];
        _prices =
        [
            .. _bonds.Select(bond =>
                Enumerable
                    .Range(0, 4)
                    .Select(level =>
                        Ql.BondFunctions.cleanPrice(
                            bond,
                            0.05 + (level / 3e4),
                            _dayCount,
                            Ql.Compounding.Compounded,
                            Ql.Frequency.Semiannual,
                            _settlement
                        )
                    )
                    .ToArray()
            ),
        ];
    }

    public double Run(int yields)
    {
        for (var i = 0; i < yields; i++, _count = (_count + 1) % 36)
        {
            var bond = _count % 9;
            _yields[bond] = Ql.BondFunctions.yield(
                _bonds[bond],
                _prices[bond][_count % 4],
                _dayCount,
                Ql.Compounding.Compounded,
                Ql.Frequency.Semiannual,
                _settlement,
                1e-10,
                100,
                _yields[bond]
            );
        }

        return _yields[0];
    }

    private static Ql.Schedule Schedule(Ql.Date maturity) =>
        new(
            new Ql.Date(maturity.Day, 7, 2024),
            maturity,
            new Ql.Period(Ql.Frequency.Semiannual),
            new Ql.NullCalendar(),
            Ql.BusinessDayConvention.Unadjusted,
            Ql.BusinessDayConvention.Unadjusted,
            Ql.DateGeneration.Rule.Backward,
            false
        );
}
