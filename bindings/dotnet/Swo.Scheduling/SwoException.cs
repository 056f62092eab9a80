namespace Swo;

/// <summary>Why a call failed. More values may be added.</summary>
public enum Status
{
    /// <summary>A problem, a plan or a patch is wrong.</summary>
    Input = 1,
    /// <summary>A null, an index out of range, a wrong option.</summary>
    Argument,
    /// <summary>The call is not allowed now, for example during a run.</summary>
    State,
    /// <summary>Out of memory.</summary>
    Memory,
    /// <summary>The machine lacks something, such as a thread.</summary>
    System,
    /// <summary>A fault in the library.</summary>
    Internal,
    /// <summary>The store cannot be opened, read or written.</summary>
    Store,
    /// <summary>Another writer held the store for too long; try again.</summary>
    Busy,
    /// <summary>The store has no such plant or run.</summary>
    NotFound,
    /// <summary>An <see cref="IDomain"/> gave a wrong value.</summary>
    Callback,
    /// <summary>The run was saved, but not published, since it looks like a bad night's. See <see cref="SwoException.Run"/>.</summary>
    HeldBack,
}

/// <summary>A call failed and changed nothing, or a run was saved but held back.</summary>
public sealed class SwoException : Exception
{
    internal SwoException(Status status, string message, string place, long run = 0) : base(message) => (Status, Place, Run) = (status, place, run);

    /// <summary>The kind of failure.</summary>
    public Status Status { get; }

    /// <summary>Where in the input, such as <c>jobs[17].due</c>. Empty if there is no place.</summary>
    public string Place { get; }

    /// <summary>With <see cref="Status.HeldBack"/>, the run to give to <see cref="Store.Publish"/> if it is right after all. Otherwise 0.</summary>
    public long Run { get; }
}
