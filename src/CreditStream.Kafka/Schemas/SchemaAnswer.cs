using Avro;

namespace CreditStream.Kafka.Schemas;

/// <summary>What the registry said about one schema id. Neither part is set when it did not answer.</summary>
/// <param name="Schema">The schema, if records can be read with it.</param>
/// <param name="Problem">Otherwise, why the records with that id are rejected.</param>
internal sealed record SchemaAnswer(RecordSchema? Schema, Problem? Problem)
{
    public static readonly SchemaAnswer None = new(Schema: null, Problem: null);

    public static SchemaAnswer Found(RecordSchema schema) => new(schema, Problem: null);

    /// <param name="id">The schema's id.</param>
    /// <param name="why">The words that follow the id.</param>
    public static SchemaAnswer Refused(int id, string why)
    {
        var detail = $"schema id {id} {why}; expected a registered Avro record schema with no references";
        return new SchemaAnswer(Schema: null, new Problem(RejectionReason.Unreadable, detail));
    }
}
