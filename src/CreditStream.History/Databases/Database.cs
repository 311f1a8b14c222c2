using System.Data.Common;
using System.Net.Sockets;
using System.Security.Cryptography;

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
        catch (Exception e) when (e is not HistoryException && IsAboutDatabase(e))
        {
            var cause = e.Message.ReplaceLineEndings(" ").TrimEnd('.');
            throw new HistoryException($"The history store, {Description}, failed: {cause}.", e);
        }
    }

    /// <inheritdoc cref="Use{T}"/>
    public void Use(Action<Session> work) =>
        Use(session =>
        {
            work(session);
            return true;
        });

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

    /// <summary>The last three are what an unreadable certificate gives.</summary>
    private static bool IsAboutDatabase(Exception failure) =>
        failure
            is DbException
                or TimeoutException
                or SocketException
                or IOException
                or UnauthorizedAccessException
                or CryptographicException;
}
