namespace CreditStream.Kafka.State;

/// <summary>A state partition's changelog, as the store that an engine is saved to and restored from.</summary>
internal sealed class ChangelogStore(StateChangelog changelog, StateCodec codec) : IStateStore
{
    /// <summary>It is written with the checkpoint.</summary>
    public DateTime StreamTime { get; set; }

    public IReadOnlyList<string> Names(string kind)
    {
        var prefix = StateKeys.Of(kind, name: "");
        return
        [
            .. changelog
                .Records.Where(record => record.Key.StartsWith(prefix, StringComparison.Ordinal))
                .Select(record => record.Key[prefix.Length..]),
        ];
    }

    public void Write(string kind, string name, Action<IFieldWriter> write) =>
        changelog.Put(StateKeys.Of(kind, name), codec.Encode(kind, name, write));

    public void Read(string kind, string name, Action<IFieldReader> read) =>
        read(codec.Decode(kind, changelog.Find(StateKeys.Of(kind, name))!, changelog));

    public void Delete(string kind, string name)
    {
        var key = StateKeys.Of(kind, name);
        if (changelog.Find(key) is not null)
        {
            changelog.Put(key, null);
        }
    }
}
