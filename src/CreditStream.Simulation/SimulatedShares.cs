using CreditStream.Models;
using MathNet.Numerics.Distributions;

namespace CreditStream.Simulation;

/// <summary>Shares that roughly agree with their issuers' hidden default intensities. They have dice of their own, so the rest of the market is the same without them.</summary>
internal sealed class SimulatedShares(IReadOnlyList<SimulatedIssuer> issuers, int seed)
{
    private const double Years = 5;

    private readonly SeededRandom _dice = new(~seed);
    private readonly Dictionary<int, (double Price, double Debt, double Disagreement)> _firms = [];

    /// <summary>One issuer in four is not listed.</summary>
    public IEnumerable<EquityQuote> Quote(DateTime time) =>
        issuers
            .Where(issuer => issuer.Index % 4 != 3)
            .Select(issuer =>
            {
                if (!_firms.TryGetValue(issuer.Index, out var firm))
                {
                    _firms[issuer.Index] = firm = (
                        _dice.Between(30, 90),
                        _dice.Between(40, 120),
                        _dice.Between(0.9, 1.1)
                    );
                }

                // The volatility at which a barrier at the debt is touched as often as the intensity says.
                var distance =
                    -Math.Sqrt(Years)
                    * Normal.InvCDF(0, 1, (1 - Math.Exp(-Years * Math.Max(issuer.Intensity, 1e-4))) / 2);
                var volatility =
                    firm.Disagreement
                    * Math.Log(1 + (firm.Price / firm.Debt))
                    * (firm.Price + firm.Debt)
                    / firm.Price
                    / distance;
                return new EquityQuote(
                    time,
                    issuer.Name,
                    new EquitySnapshot(
                        Math.Round(firm.Price * (1 + (0.001 * _dice.Gaussian())), 2),
                        Math.Round(volatility, 4),
                        Math.Round(firm.Debt, 2)
                    )
                );
            });
}
