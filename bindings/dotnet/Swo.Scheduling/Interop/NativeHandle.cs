using System.Runtime.InteropServices;

namespace Swo.Interop;

internal abstract class NativeHandle() : SafeHandle(IntPtr.Zero, true)
{
    private volatile bool disposed;

    public override bool IsInvalid => handle == IntPtr.Zero;

    // A SafeHandle alone takes new calls for as long as an earlier one is still using it.
    internal void ThrowIfDisposed()
    {
        if (disposed)
        {
            throw new ObjectDisposedException(GetType().Name.Replace("Handle", ""));
        }
    }

    protected override void Dispose(bool disposing)
    {
        disposed = true;
        base.Dispose(disposing);
    }
}
