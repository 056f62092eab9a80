using System.Runtime.ExceptionServices;

namespace Swo.Interop;

/// <summary>Carries an exception from a callback around the native frames that it must not pass through.</summary>
internal sealed class Relay
{
    private ExceptionDispatchInfo? thrown;

    /// <summary>What must not be collected during a call.</summary>
    internal object? Owner { get; set; }

    /// <summary>Runs a callback's work, and returns what tells the library to go on or to stop.</summary>
    internal int Guard(Action work)
    {
        try
        {
            work();
            return 0;
        }
        catch (Exception failure)
        {
            thrown ??= ExceptionDispatchInfo.Capture(failure);
            return 1;
        }
    }

    /// <summary>Makes a native call. What a callback threw takes the place of its own outcome.</summary>
    internal void Around(Action call)
    {
        try
        {
            call();
        }
        finally
        {
            GC.KeepAlive(Owner);
            Interlocked.Exchange(ref thrown, null)?.Throw();
        }
    }
}
