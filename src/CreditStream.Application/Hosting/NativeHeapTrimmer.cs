using System.Runtime.InteropServices;

namespace CreditStream.Application.Hosting;

/// <summary>Hands the native memory that librdkafka and SQLite have freed back to the system.</summary>
/// <remarks>
/// The GNU C library keeps freed memory for each thread, so a process would stay as large as all of its threads' peaks
/// together. Other C libraries have no such function, and there this does nothing.
/// </remarks>
internal static class NativeHeapTrimmer
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(10);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate int MallocTrim(nuint bytesToKeep);

    /// <summary>Returns only when asked to stop.</summary>
    public static void Run(CancellationToken stop)
    {
        var trim = FindMallocTrim();
        while (!stop.WaitHandle.WaitOne(Interval))
        {
            trim?.Invoke(bytesToKeep: 0);
        }
    }

    private static MallocTrim? FindMallocTrim() =>
        NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "malloc_trim", out var address)
            ? Marshal.GetDelegateForFunctionPointer<MallocTrim>(address)
            : null;
}
