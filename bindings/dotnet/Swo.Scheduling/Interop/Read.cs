using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Row = System.Collections.Generic.IReadOnlyDictionary<string, object?>;

namespace Swo.Interop;

/// <summary>Copies what the library lends.</summary>
internal static unsafe class Read
{
    internal static int Int(IntPtr raw, int offset) => *(int*)(raw + offset);

    internal static bool Flag(IntPtr raw, int offset) => Int(raw, offset) != 0;

    internal static long Long(IntPtr raw, int offset) => *(long*)(raw + offset);

    internal static double Double(IntPtr raw, int offset) => BitConverter.Int64BitsToDouble(Long(raw, offset));

    internal static string? Text(IntPtr raw, int offset) => Utf8(Pointer(raw, offset));

    internal static DateTimeOffset? Date(IntPtr raw, int offset)
    {
        // Nearly every date is like 2026-03-02T10:30:00+01:00, and the general parser takes ten times as long.
        var text = (byte*)Pointer(raw, offset);
        if (text == null || text[19] == '.' || text[25] != 0)
        {
            return Date(Text(raw, offset));
        }
        int Two(int at) => (10 * (text[at] - '0')) + text[at + 1] - '0';
        var minutes = (text[19] == '-' ? -1 : 1) * ((60 * Two(20)) + Two(23));
        return new DateTimeOffset((100 * Two(0)) + Two(2), Two(5), Two(8), Two(11), Two(14), Two(17), new TimeSpan(minutes * TimeSpan.TicksPerMinute));
    }

    internal static IReadOnlyList<long> Longs(IntPtr raw, int offset, int count) =>
        count == 0 ? [] : LongsAt(Pointer(raw, offset), count);

    internal static byte[] Bytes(IntPtr raw, int offset, int count) => Copy(Pointer(raw, offset), count);

    internal static bool Flag(Row row, string column) => Cell(row, column) is double value && value != 0;

    internal static long Long(Row row, string column) => (long)Double(row, column);

    internal static long? LongOrNull(Row row, string column) => (long?)DoubleOrNull(row, column);

    internal static double Double(Row row, string column) => (double)row[column]!;

    internal static double? DoubleOrNull(Row row, string column) => (double?)Cell(row, column);

    internal static string? Text(Row row, string column) => (string?)Cell(row, column);

    /// <summary>A store of an older format lacks the newer columns.</summary>
    internal static object? Cell(Row row, string column) => row.TryGetValue(column, out var value) ? value : null;

    internal static DateTimeOffset? Date(Row row, string column) => Date(Text(row, column));

    internal static string? Utf8(IntPtr text)
    {
        var length = 0;
        while (text != IntPtr.Zero && ((byte*)text)[length] != 0)
        {
            length++;
        }
        return text == IntPtr.Zero ? null : Encoding.UTF8.GetString((byte*)text, length);
    }

    /// <summary>Also frees the text.</summary>
    internal static string Owned(TextHandle text)
    {
        using (text)
        {
            return Api.TextData(text)!;
        }
    }

    /// <summary>The same for a text that may hold zero bytes.</summary>
    internal static byte[] OwnedBytes(TextHandle text)
    {
        using (text)
        {
            using var call = Call.Begin();
            return Copy(Api.swo_text_data(call.Hold(text)), checked((int)Api.TextSize(text)));
        }
    }

    internal static IReadOnlyList<T> List<T>(long count, Func<int, T> item)
    {
        var items = new T[count];
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = item(i);
        }
        return Array.AsReadOnly(items);
    }

    private static IntPtr Pointer(IntPtr raw, int offset) => *(IntPtr*)(raw + offset);

    private static IReadOnlyList<long> LongsAt(IntPtr first, int count) => List(count, i => Long(first, 8 * i));

    private static DateTimeOffset? Date(string? text)
    {
        // Before standard time, offsets had seconds, as in +00:09:21. A DateTimeOffset cannot hold those.
        if (text is { Length: > 27 } && text[text.Length - 9] is '+' or '-' && text[text.Length - 3] == ':')
        {
            var seconds = int.Parse(text[text.Length - 9] + text.Substring(text.Length - 2), CultureInfo.InvariantCulture);
            return Date(text.Substring(0, text.Length - 3))?.AddSeconds(-seconds);
        }
        return text is null ? null : DateTimeOffset.Parse(text, CultureInfo.InvariantCulture);
    }

    private static byte[] Copy(IntPtr data, int count)
    {
        var bytes = new byte[count];
        Marshal.Copy(data, bytes, 0, count);
        return bytes;
    }
}
