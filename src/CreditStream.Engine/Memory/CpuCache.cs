using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace CreditStream.Engine.Memory;

/// <summary>Asks the processor to start loading memory.</summary>
/// <remarks>A prefetch reads nothing and cannot fault, so a moved object or a wrong size does no harm.</remarks>
internal static unsafe class CpuCache
{
    private const int LineBytes = 64;

    /// <summary>.NET has no prefetch instruction on Arm.</summary>
    public static bool CanPrefetch => Sse.IsSupported;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch<T>(ref T place)
        where T : struct => Prefetch((byte*)Unsafe.AsPointer(ref place), Unsafe.SizeOf<T>());

    /// <summary>The bytes that an instance takes. .NET tells that only by way of what making one allocates.</summary>
    public static int SizeOfInstance<T>()
        where T : class
    {
        // The first instance also allocates the runtime's own records of the type.
        RuntimeHelpers.GetUninitializedObject(typeof(T));
        var before = GC.GetAllocatedBytesForCurrentThread();
        var instance = RuntimeHelpers.GetUninitializedObject(typeof(T));
        var bytes = GC.GetAllocatedBytesForCurrentThread() - before;
        GC.KeepAlive(instance);
        return (int)bytes;
    }

    /// <summary>Loads about the first <paramref name="bytes"/> of an object, its header included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch(object? target, int bytes)
    {
        // Prefetching an address that is not mapped costs a walk of the page tables each time.
        if (target is not null)
        {
            Prefetch((byte*)Unsafe.As<object, nint>(ref target), bytes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(byte* start, int bytes)
    {
        if (!CanPrefetch)
        {
            return;
        }

        for (var offset = 0; offset < bytes; offset += LineBytes)
        {
            Sse.Prefetch0(start + offset);
        }

        Sse.Prefetch0(start + bytes - 1);
    }
}
