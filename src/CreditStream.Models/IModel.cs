namespace CreditStream.Models;

/// <summary>A second opinion on one issuer. The same snapshot always gives the same values.</summary>
internal interface IModel
{
    string Name { get; }

    /// <exception cref="ModelException">The model does not apply to this issuer, or the snapshot is out of range.</exception>
    IReadOnlyList<ModelValue> Evaluate(IssuerSnapshot issuer, CancellationToken cancellation);
}
