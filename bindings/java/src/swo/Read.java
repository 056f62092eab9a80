package swo;

import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Copies what the library lends. */
final class Read {
    private static ZoneOffset lastOffset = ZoneOffset.UTC; // any thread's will do

    private Read() {}

    /** A struct that a callback is given. */
    static ByteBuffer struct(Pointer raw) { return raw.getByteBuffer(0, raw.getInt(0)).order(ByteOrder.nativeOrder()); }

    static Pointer pointer(ByteBuffer raw, int offset) {
        return raw.getLong(offset) == 0 ? null : new Pointer(raw.getLong(offset));
    }

    static int asInt(ByteBuffer raw, int offset) { return raw.getInt(offset); }
    static boolean asFlag(ByteBuffer raw, int offset) { return raw.getInt(offset) != 0; }
    static long asLong(ByteBuffer raw, int offset) { return raw.getLong(offset); }
    static double asDouble(ByteBuffer raw, int offset) { return raw.getDouble(offset); }
    static String asText(ByteBuffer raw, int offset) { return utf8(pointer(raw, offset)); }

    // Nearly every date is like 2026-03-02T10:30:00+01:00, none is shorter, and the general parser takes twenty times
    // as long.
    static OffsetDateTime asDate(ByteBuffer raw, int offset) {
        Pointer date = pointer(raw, offset);
        if (date == null) return null;
        byte[] text = date.getByteArray(0, 26);
        if (text[19] == '.' || text[25] != 0) return date(utf8(date));
        int minutes = (text[19] == '-' ? -1 : 1) * (60 * two(text, 20) + two(text, 23));
        ZoneOffset zone = lastOffset;
        if (zone.getTotalSeconds() != 60 * minutes) lastOffset = zone = ZoneOffset.ofTotalSeconds(60 * minutes);
        return OffsetDateTime.of(100 * two(text, 0) + two(text, 2), two(text, 5), two(text, 8), two(text, 11),
            two(text, 14), two(text, 17), 0, zone);
    }

    static boolean asFlag(Map<String, Object> row, String column) {
        return (Double) row.getOrDefault(column, 0.0) != 0;
    }
    static long asLong(Map<String, Object> row, String column) { return (long) asDouble(row, column); }
    static double asDouble(Map<String, Object> row, String column) { return (Double) row.get(column); }
    static Double asDoubleOrNull(Map<String, Object> row, String column) { return (Double) row.get(column); }
    static String asText(Map<String, Object> row, String column) { return (String) row.get(column); }
    static OffsetDateTime asDate(Map<String, Object> row, String column) { return date(asText(row, column)); }

    static Long asLongOrNull(Map<String, Object> row, String column) {
        return row.get(column) == null ? null : asLong(row, column);
    }

    /** The constant that JSON has this word for. */
    static <E extends Enum<E>> E constant(String word, E unknown) {
        for (E constant : unknown.getDeclaringClass().getEnumConstants()) {
            if (Wording.nameOf(constant).equals(word)) return constant;
        }
        return unknown;
    }

    static long[] asLongs(ByteBuffer raw, int offset, int count) {
        return count == 0 ? new long[0] : pointer(raw, offset).getLongArray(0, count);
    }

    static byte[] asBytes(ByteBuffer raw, int offset, int count) { return pointer(raw, offset).getByteArray(0, count); }

    static String utf8(Pointer text) { return text == null ? null : text.getString(0, "UTF-8"); }

    /** Also frees the text. */
    static String owned(Handle text) {
        try (text) {
            return Api.textData(text);
        }
    }

    /** The same for a text that may hold zero bytes. */
    static byte[] ownedBytes(Handle text) {
        try (text; Call call = Call.begin()) {
            return Api.swo_text_data(call.hold(text)).getByteArray(0, Math.toIntExact(Api.textSize(text)));
        }
    }

    static <T> List<T> list(long count, IntFunction<T> item) {
        return IntStream.range(0, Math.toIntExact(count)).mapToObj(item).collect(Collectors.toUnmodifiableList());
    }

    private static int two(byte[] digits, int at) { return 10 * (digits[at] - '0') + digits[at + 1] - '0'; }

    private static OffsetDateTime date(String text) { return text == null ? null : OffsetDateTime.parse(text); }
}
