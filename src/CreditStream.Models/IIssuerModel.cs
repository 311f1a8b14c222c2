using CreditStream.Models.Issuers;

namespace CreditStream.Models;

/// <summary>A second opinion on one issuer. The same snapshot always gives the same values.</summary>
/// <remarks>One instance serves every issuer, on several threads at once, so a model keeps no state.</remarks>
internal interface IIssuerModel
{
    /// <summary>The name under which the values are published: lower case, with hyphens between words.</summary>
    string Name { get; }

    /// <exception cref="ModelException">
    /// The model does not apply to this issuer, or the snapshot is out of range.
    /// </exception>
    IReadOnlyList<ModelValue> Evaluate(IssuerSnapshot issuer, CancellationToken cancellation);
}
