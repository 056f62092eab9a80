package swo;

import com.sun.jna.Pointer;
import java.time.OffsetDateTime;
import java.util.List;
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

    static OffsetDateTime asDate(Pointer raw, int offset) {
        String text = asText(raw, offset);
        return text == null ? null : OffsetDateTime.parse(text);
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

    static <T> List<T> list(long count, IntFunction<T> item) {
        return IntStream.range(0, Math.toIntExact(count)).mapToObj(item).collect(Collectors.toUnmodifiableList());
    }
}
