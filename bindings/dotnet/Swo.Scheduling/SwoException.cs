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
}

/// <summary>A call failed, and changed nothing.</summary>
public sealed class SwoException : Exception
{
    internal SwoException(Status status, string message, string place) : base(message) => (Status, Place) = (status, place);

    /// <summary>The kind of failure.</summary>
    public Status Status { get; }

    /// <summary>Where in the input, such as <c>jobs[17].due</c>. Empty if there is no place.</summary>
    public string Place { get; }
}
