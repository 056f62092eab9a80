using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace Swo.Interop;

/// <summary>Copies what the library lends.</summary>
internal static class Read
{
    internal static int Int(IntPtr raw, int offset) => Marshal.ReadInt32(raw, offset);

    internal static bool Flag(IntPtr raw, int offset) => Int(raw, offset) != 0;

    internal static long Long(IntPtr raw, int offset) => Marshal.ReadInt64(raw, offset);

    internal static double Double(IntPtr raw, int offset) => BitConverter.Int64BitsToDouble(Long(raw, offset));

    internal static string? Text(IntPtr raw, int offset) => Utf8(Marshal.ReadIntPtr(raw, offset));

    internal static DateTimeOffset? Date(IntPtr raw, int offset) =>
        Text(raw, offset) is { } text ? DateTimeOffset.Parse(text, CultureInfo.InvariantCulture) : null;

    internal static IReadOnlyList<long> Longs(IntPtr raw, int offset, int count) =>
        List(count, i => Long(Marshal.ReadIntPtr(raw, offset), 8 * i));

    internal static byte[] Bytes(IntPtr raw, int offset, int count) => Copy(Marshal.ReadIntPtr(raw, offset), count);

    internal static string? Utf8(IntPtr text)
    {
        var length = 0;
        while (text != IntPtr.Zero && Marshal.ReadByte(text, length) != 0)
        {
            length++;
        }
        return text == IntPtr.Zero ? null : Encoding.UTF8.GetString(Copy(text, length));
    }

    /// <summary>Also frees the text.</summary>
    internal static string Owned(TextHandle text)
    {
        using (text)
        {
            return Api.TextData(text)!;
        }
    }

    internal static IReadOnlyList<T> List<T>(long count, Func<int, T> item) =>
        Enumerable.Range(0, checked((int)count)).Select(item).ToList().AsReadOnly();

    private static byte[] Copy(IntPtr data, int count)
    {
        var bytes = new byte[count];
        Marshal.Copy(data, bytes, 0, count);
        return bytes;
    }
}
