namespace CreditStream.Engine;

/// <summary>Keeps a pipeline's state as records, each found by its kind and its name.</summary>
/// <remarks>
/// <see cref="StateSnapshot"/> is one that turns into JSON. Write another to keep state in a database or a log. What
/// the records hold is the engine's own affair: a store gives back the fields that it was given.
/// </remarks>
public interface IStateStore
{
    /// <summary>The latest time of any quote or curve in the state.</summary>
    DateTime StreamTime { get; set; }

    /// <summary>The names of the records of one kind. The store may be changed while the list is in use.</summary>
    IReadOnlyList<string> Names(string kind);

    /// <summary>Adds or replaces a record, whose fields <paramref name="write"/> gives before this returns.</summary>
    void Write(string kind, string name, Action<IFieldWriter> write);

    /// <summary>Lets <paramref name="read"/> take the fields of a record that <see cref="Names"/> has listed.</summary>
    void Read(string kind, string name, Action<IFieldReader> read);

    /// <summary>Removes a record, if there is one.</summary>
    void Delete(string kind, string name);
}
