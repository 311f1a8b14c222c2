using System.Data.Common;

namespace CreditStream.History.Databases;

/// <summary>Where history is kept. It holds no connection, so any thread may use it.</summary>
internal abstract class Database : IDisposable
{
    /// <summary>The place in words, with no password.</summary>
    public abstract string Description { get; }

    /// <summary>Does some work on a connection of its own.</summary>
    /// <exception cref="HistoryException">The database failed.</exception>
    public T Use<T>(Func<Session, T> work)
    {
        try
        {
            using var session = Connect();
            return work(session);
        }
        catch (Exception e) when (e is DbException or TimeoutException or System.Net.Sockets.SocketException)
        {
            var cause = e.Message.ReplaceLineEndings(" ").TrimEnd('.');
            throw new HistoryException($"The history store, {Description}, failed: {cause}.", e);
        }
    }

    /// <summary>Does some work in one transaction, while no other process writes.</summary>
    /// <exception cref="HistoryException">The database failed, and none of the work was kept.</exception>
    public T Change<T>(Func<Session, T> work) =>
        Use(session =>
        {
            session.BeginWriting();
            Migrations.Apply(session, Description);
            var result = work(session);
            session.Commit();
            return result;
        });

    /// <inheritdoc cref="Change{T}"/>
    public void Change(Action<Session> work) =>
        Change(session =>
        {
            work(session);
            return true;
        });

    public abstract void Dispose();

    protected abstract Session Connect();
}
