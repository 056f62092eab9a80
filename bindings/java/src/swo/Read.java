package swo;

import com.sun.jna.Pointer;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Copies what the library lends. */
final class Read {
    private Read() {}

    static int asInt(Pointer raw, int offset) { return raw.getInt(offset); }
    static boolean asFlag(Pointer raw, int offset) { return raw.getInt(offset) != 0; }
    static long asLong(Pointer raw, int offset) { return raw.getLong(offset); }
    static double asDouble(Pointer raw, int offset) { return raw.getDouble(offset); }
    static String asText(Pointer raw, int offset) { return utf8(raw.getPointer(offset)); }

    static OffsetDateTime asDate(Pointer raw, int offset) { return date(asText(raw, offset)); }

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

    static long[] asLongs(Pointer raw, int offset, int count) {
        return count == 0 ? new long[0] : raw.getPointer(offset).getLongArray(0, count);
    }

    static byte[] asBytes(Pointer raw, int offset, int count) { return raw.getPointer(offset).getByteArray(0, count); }

    static String utf8(Pointer text) { return text == null ? null : text.getString(0, "UTF-8"); }

    /** Also frees the text. */
    static String owned(Handle text) {
        try (text) {
            return Api.textData(text);
        }
    }

    /** The same for a text that may hold zero bytes. */
    static byte[] ownedBytes(Handle text) {
        try (text; Call call = new Call()) {
            return Api.swo_text_data(call.hold(text)).getByteArray(0, Math.toIntExact(Api.textSize(text)));
        }
    }

    static <T> List<T> list(long count, IntFunction<T> item) {
        return IntStream.range(0, Math.toIntExact(count)).mapToObj(item).collect(Collectors.toUnmodifiableList());
    }

    private static OffsetDateTime date(String text) { return text == null ? null : OffsetDateTime.parse(text); }
}
