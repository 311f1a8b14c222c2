namespace CreditStream.Engine.Results;

/// <summary>Receives results as the engine finds them. They come by reference, so that a tick copies nothing.</summary>
internal interface IResultSink
{
    void OnBond(in BondSpread spread);

    void OnIssuer(in IssuerSpread spread);

    void OnAlert(LiquidityAlert alert);
}
