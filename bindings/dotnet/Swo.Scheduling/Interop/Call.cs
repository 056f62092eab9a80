using System.Runtime.InteropServices;
using System.Text;

namespace Swo.Interop;

/// <summary>The native memory of one call, and the handles that must outlast the reading of its result.</summary>
internal sealed class Call : IDisposable
{
    private static readonly UTF8Encoding Strict = new(false, true);
    private readonly List<IntPtr> blocks = [];
    private readonly List<SafeHandle> held = [];

    internal Call() => Loader.Ensure();

    internal static byte[] Bytes(string text) => Strict.GetBytes(text ?? throw new ArgumentNullException(nameof(text)));

    internal static void Check(int status, ErrorHandle error)
    {
        using (error)
        {
            if (status != 0)
            {
                throw new SwoException((Status)status, Wording.Of(Api.ErrorMessage(error)!), Api.ErrorPlace(error)!, Api.ErrorRun(error));
            }
        }
    }

    internal T Hold<T>(T handle) where T : NativeHandle
    {
        handle.ThrowIfDisposed();
        var added = false;
        handle.DangerousAddRef(ref added);
        held.Add(handle);
        return handle;
    }

    internal IntPtr Text(string? text)
    {
        if (text is null)
        {
            return IntPtr.Zero;
        }
        if (text.IndexOf('\0') >= 0)
        {
            throw new ArgumentException("Text must not hold a zero character.");
        }
        var bytes = Bytes(text + '\0');
        var block = Allocate(bytes.Length);
        Marshal.Copy(bytes, 0, block, bytes.Length);
        return block;
    }

    internal IntPtr Texts(IReadOnlyList<string>? texts)
    {
        if (texts is null)
        {
            return IntPtr.Zero;
        }
        var block = Allocate(8 * (texts.Count + 1));
        for (var i = 0; i < texts.Count; i++)
        {
            Marshal.WriteIntPtr(block, 8 * i, Text(texts[i]));
        }
        return block;
    }

    internal IntPtr Time(Moment? moment) => moment is { } given ? Words(given.Units, Text(given.Date).ToInt64()) : IntPtr.Zero;

    /// <summary>A struct whose fields, after its size, are all eight bytes wide.</summary>
    internal IntPtr Words(params long[] fields)
    {
        Marshal.Copy(fields, 0, Struct(8 + (8 * fields.Length), out var block) + 8, fields.Length);
        return block;
    }

    internal IntPtr Struct(int size, out IntPtr block)
    {
        block = Allocate(size);
        Marshal.WriteInt32(block, size);
        return block;
    }

    public void Dispose()
    {
        blocks.ForEach(Marshal.FreeHGlobal);
        held.ForEach(handle => handle.DangerousRelease());
    }

    private IntPtr Allocate(int size)
    {
        var block = Marshal.AllocHGlobal(size);
        blocks.Add(block);
        return block;
    }
}
