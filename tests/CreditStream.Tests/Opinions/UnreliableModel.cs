using CreditStream.Models;
using CreditStream.Models.Issuers;

namespace CreditStream.Tests.Opinions;

/// <summary>A model that does something of the test's choosing and then fails.</summary>
internal sealed class UnreliableModel(Action first) : IIssuerModel
{
    public string Name => "unreliable";

    public IReadOnlyList<ModelValue> Evaluate(IssuerSnapshot issuer, CancellationToken cancellation)
    {
        first();
        throw new InvalidOperationException("It broke.");
    }
}
