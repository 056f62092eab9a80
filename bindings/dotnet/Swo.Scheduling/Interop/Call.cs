using System.Runtime.InteropServices;
using System.Text;

namespace Swo.Interop;

/// <summary>
/// The native memory of one call, and the handles that must outlast the reading of its result. A plan takes a call for
/// each job, so each thread uses the same memory again.
/// </summary>
internal sealed unsafe class Call : IDisposable
{
    private const int ArenaSize = 4096;
    private static readonly UTF8Encoding Strict = new(false, true);

    [ThreadStatic]
    private static Call? idle;

    private readonly IntPtr arena = Marshal.AllocHGlobal(ArenaSize);
    private readonly List<IntPtr> largeBlocks = [];
    private readonly List<SafeHandle> held = [];
    private int used;

    private Call() => Loader.Ensure();

    ~Call() => Marshal.FreeHGlobal(arena);

    /// <summary>A callback's calls find none idle, and get their own.</summary>
    internal static Call Begin()
    {
        var call = idle ?? new Call();
        idle = null;
        return call;
    }

    internal static byte[] Bytes(string text) => Strict.GetBytes(text ?? throw new ArgumentNullException(nameof(text)));

    internal static void Check(int status, IntPtr error)
    {
        if (status != 0)
        {
            using var failure = new ErrorHandle();
            failure.Adopt(error);
            throw new SwoException((Status)status, Wording.Of(Api.ErrorMessage(failure)!), Api.ErrorPlace(failure)!, Api.ErrorRun(failure));
        }
    }

    internal IntPtr Hold(NativeHandle handle)
    {
        handle.ThrowIfDisposed();
        var added = false;
        handle.DangerousAddRef(ref added);
        held.Add(handle);
        return handle.DangerousGetHandle();
    }

    internal IntPtr Text(string? text)
    {
        if (text is null)
        {
            return IntPtr.Zero;
        }
        var room = checked(3 * text.Length);
        var block = (byte*)Allocate(room + 1);
        // Most text is a short id in ASCII, which this copies before an encoder would have begun.
        var ascii = 0;
        for (; ascii < text.Length && text[ascii] is > '\0' and < '\x80'; ascii++)
        {
            block[ascii] = (byte)text[ascii];
        }
        block[ascii] = 0;
        if (ascii == text.Length)
        {
            return (IntPtr)block;
        }
        if (text.IndexOf('\0') >= 0)
        {
            throw new ArgumentException("Text must not hold a zero character.");
        }
        fixed (char* characters = text)
        {
            block[Strict.GetBytes(characters, text.Length, block, room)] = 0;
        }
        return (IntPtr)block;
    }

    internal IntPtr Texts(IReadOnlyList<string>? texts)
    {
        if (texts is null)
        {
            return IntPtr.Zero;
        }
        var count = texts.Count;
        var block = (IntPtr*)Allocate(checked(8 * (count + 1)));
        for (var i = 0; i < count; i++)
        {
            block[i] = Text(texts[i]);
        }
        return (IntPtr)block;
    }

    internal IntPtr Time(Moment? moment)
    {
        if (moment is not { } given)
        {
            return IntPtr.Zero;
        }
        var words = (long*)Struct(24, out var block);
        (words[1], words[2]) = (given.Units, Text(given.Date).ToInt64());
        return block;
    }

    /// <summary>A struct whose fields, after its size, are all eight bytes wide.</summary>
    internal IntPtr Words(params long[] fields)
    {
        Marshal.Copy(fields, 0, Struct(8 + (8 * fields.Length), out var block) + 8, fields.Length);
        return block;
    }

    internal IntPtr Struct(int size, out IntPtr block)
    {
        block = Allocate(size);
        *(int*)block = size;
        return block;
    }

    [System.Diagnostics.CodeAnalysis.SuppressMessage("Usage", "CA1816", Justification = "The arena is kept for the next call.")]
    public void Dispose()
    {
        foreach (var block in largeBlocks)
        {
            Marshal.FreeHGlobal(block);
        }
        foreach (var handle in held)
        {
            handle.DangerousRelease();
        }
        largeBlocks.Clear();
        held.Clear();
        (used, idle) = (0, this);
    }

    private IntPtr Allocate(int size)
    {
        if (size <= ArenaSize - used)
        {
            var start = used;
            used += (size + 7) & ~7;
            return arena + start;
        }
        var block = Marshal.AllocHGlobal(size);
        largeBlocks.Add(block);
        return block;
    }
}
