namespace CreditStream.Testing;

internal static class Eventually
{
    /// <summary>
    /// Waits for something that another thread or process will do. The limit only ends a test that has failed.
    /// </summary>
    public static void True(Func<bool> condition, Func<string> otherwise, int seconds = 90)
    {
        for (var deadline = DateTime.UtcNow.AddSeconds(seconds); !condition(); Thread.Sleep(100))
        {
            if (DateTime.UtcNow > deadline)
            {
                throw new TimeoutException(otherwise());
            }
        }
    }

    public static void True(
        Func<bool> condition,
        [System.Runtime.CompilerServices.CallerArgumentExpression(nameof(condition))] string text = ""
    ) => True(condition, () => $"It never came true: {text}");
}
