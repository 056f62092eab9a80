using System.Runtime.InteropServices;

namespace Swo.Interop;

internal abstract class NativeHandle() : SafeHandle(IntPtr.Zero, true)
{
    private volatile bool disposed;
    private long weight;

    public override bool IsInvalid => handle == IntPtr.Zero;

    internal void Adopt(IntPtr raw) => SetHandle(raw);

    // A SafeHandle alone takes new calls for as long as an earlier one is still using it.
    internal void ThrowIfDisposed()
    {
        if (disposed)
        {
            throw new ObjectDisposedException(GetType().Name.Replace("Handle", ""));
        }
    }

    /// <summary>Tells the collector of native memory, so that it comes for objects that nobody disposes of.</summary>
    internal void AddWeight(long bytes)
    {
        if (bytes > 0)
        {
            GC.AddMemoryPressure(bytes);
            Interlocked.Add(ref weight, bytes);
        }
    }

    protected abstract void Free();

    protected sealed override bool ReleaseHandle()
    {
        Free();
        if (weight > 0)
        {
            GC.RemoveMemoryPressure(weight);
        }
        return true;
    }

    protected override void Dispose(bool disposing)
    {
        disposed = true;
        base.Dispose(disposing);
    }
}
