namespace CreditStream.Cli;

internal static class Crew
{
    /// <summary>Runs jobs on threads of their own until told to stop. When one ends or fails the rest are stopped, and its failure is thrown.</summary>
    public static void Run(CancellationToken stop, params Action<CancellationToken>[] jobs)
    {
        using var together = CancellationTokenSource.CreateLinkedTokenSource(stop);
        void Work(Action<CancellationToken> job)
        {
            try
            {
                job(together.Token);
            }
            catch (OperationCanceledException) when (together.IsCancellationRequested)
            {
                // Being stopped is how these jobs end.
            }
            finally
            {
                together.Cancel();
            }
        }

        Task.WhenAll(
                jobs.Select(job =>
                    Task.Factory.StartNew(
                        () => Work(job),
                        CancellationToken.None,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default
                    )
                )
            )
            .GetAwaiter()
            .GetResult();
    }
}
