namespace CreditStream.Models.CommonFactor;

/// <summary>Estimates the correlation of one issuer's changes with the market factor.</summary>
/// <remarks>
/// It starts from the correlation with the mean of the other issuers, which leaves out the issuer's own share of the
/// market. That mean still holds the others' own shocks, so the result is divided by the mean's correlation with the
/// factor.
/// </remarks>
internal static class LoadingEstimator
{
    /// <summary>A correlation over fewer changes is mostly noise.</summary>
    private const int MinSamples = 20;

    /// <summary>
    /// A sum of squares below this, in bp², is only the rounding error left by taking the issuer out of the market.
    /// </summary>
    private const double NegligibleSquares = 1e-9;

    /// <summary>The loading, or null if the changes are too few or too small to give one.</summary>
    /// <param name="changes">The issuer's changes.</param>
    /// <param name="perBucketBp">Reads the default or the liquidity part of a change.</param>
    /// <param name="marketIn">The same part of all issuers' changes in a bucket, this issuer's included.</param>
    public static double? Loading(
        List<SpreadChange> changes,
        Func<SpreadChange, double> perBucketBp,
        Func<int, CrossSection> marketIn
    )
    {
        // These three are sums over the issuer's changes.
        var products = 0.0;
        var ownSquares = 0.0;
        var peerSquares = 0.0;

        // These two are sums over buckets. Their ratio is the factor's share of the variance of the peers' mean.
        var factorVariance = 0.0;
        var totalVariance = 0.0;

        foreach (var change in changes)
        {
            var ownPerBucket = perBucketBp(change);
            var peerChange = 0.0;
            for (var bucket = change.FirstBucket; bucket <= change.LastBucket; bucket++)
            {
                var peers = marketIn(bucket).Without(ownPerBucket);
                peerChange += peers.Mean;
                factorVariance += peers.MeanPairProduct;
                totalVariance += peers.Mean * peers.Mean;
            }

            var ownChange = ownPerBucket * change.Buckets;
            products += ownChange * peerChange;
            ownSquares += ownChange * ownChange;
            peerSquares += peerChange * peerChange;
        }

        var bothMove = ownSquares > NegligibleSquares && peerSquares > NegligibleSquares;
        var peersShareFactor = factorVariance > NegligibleSquares;
        if (changes.Count < MinSamples || !bothMove || !peersShareFactor)
        {
            return null;
        }

        var loading = products / Math.Sqrt(ownSquares * peerSquares * factorVariance / totalVariance);
        return Math.Clamp(loading, -1, 1);
    }
}
