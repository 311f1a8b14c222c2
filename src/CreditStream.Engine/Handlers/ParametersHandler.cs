using CreditStream.Engine.Issuers;
using CreditStream.Engine.Results;
using CreditStream.Engine.Snapshots;

namespace CreditStream.Engine.Handlers;

/// <summary>Queues an issuer's own parameters until their time, and has it evaluated if that has come.</summary>
internal sealed class ParametersHandler(Book book, Evaluator evaluator)
{
    public Result<Outcome> Apply(ModelParameters parameters)
    {
        var opened = book.OpenIssuer(new IssuerKey(parameters.Issuer, parameters.Currency));
        if (opened.Failed)
        {
            return opened.Problem;
        }

        var issuer = opened.Value;
        var pending = issuer.PendingParameters;
        if (parameters == issuer.Parameters || pending.Contains(parameters))
        {
            return Outcome.Duplicate;
        }

        if (parameters.EffectiveTime < issuer.Parameters?.EffectiveTime)
        {
            return Outcome.Late;
        }

        var replaced = pending.RemoveAll(other => other.EffectiveTime == parameters.EffectiveTime);
        var lastEarlier = pending.FindLastIndex(other => other.EffectiveTime < parameters.EffectiveTime);
        pending.Insert(lastEarlier + 1, parameters);

        // An issuer with no quotes never moves on, so its oldest waiting parameters give way to the newest.
        if (pending.Count > Limits.PendingParameters && parameters.EffectiveTime > issuer.AsOf)
        {
            pending.RemoveAt(0);
        }

        book.Changes.Note(issuer, IssuerChanges.Quotes);
        issuer.AdoptDueParameters();
        if (ReferenceEquals(issuer.Parameters, parameters))
        {
            evaluator.Evaluate(issuer);
        }

        return replaced > 0 ? Outcome.Corrected : Outcome.Applied;
    }
}
