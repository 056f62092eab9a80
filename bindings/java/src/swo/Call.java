package swo;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** The native memory of one call, and the handles that must outlast the reading of its result. */
final class Call implements AutoCloseable {
    Pointer result;

    private final List<Pointer> blocks = new ArrayList<>();
    private final List<Handle> held = new ArrayList<>();
    private Pointer error;

    Call() { Loader.ensure(); }

    static byte[] bytes(String text) {
        // Encoding would put a question mark in its place, and so change an id.
        if (text.codePoints().anyMatch(code -> Character.getType(code) == Character.SURROGATE)) {
            throw new IllegalArgumentException("Text must not hold half of a surrogate pair.");
        }
        return text.getBytes(StandardCharsets.UTF_8);
    }

    Pointer hold(Handle handle) {
        Pointer pointer = handle.acquire();
        held.add(handle);
        return pointer;
    }

    Pointer text(String text) {
        if (text == null) return null;
        if (text.indexOf(0) >= 0) throw new IllegalArgumentException("Text must not hold a zero character.");
        byte[] bytes = bytes(text + '\0');
        Pointer block = allocate(bytes.length);
        block.write(0, bytes, 0, bytes.length);
        return block;
    }

    Pointer texts(List<String> texts) {
        if (texts == null) return null;
        Pointer block = allocate(8L * (texts.size() + 1));
        for (int i = 0; i < texts.size(); i++) block.setPointer(8L * i, text(texts.get(i)));
        return block;
    }

    Pointer time(Moment moment) {
        return moment == null ? null : words(moment.units, Pointer.nativeValue(text(moment.date)));
    }

    /** A struct whose fields, after its size, are all eight bytes wide. */
    Pointer words(long... fields) {
        Pointer block = allocate(8L + 8L * fields.length);
        block.setInt(0, 8 + 8 * fields.length);
        block.write(8, fields, 0, fields.length);
        return block;
    }

    Pointer result(int size) {
        result = allocate(size);
        return result;
    }

    Pointer struct(int size) {
        result(size).setInt(0, size);
        return result;
    }

    Pointer error() {
        error = allocate(8);
        return error;
    }

    void check(int status) {
        if (status == 0) return;
        try (Handle failure = new Handle(error.getPointer(0), Api::swo_error_free)) {
            throw new SwoException(Status.of(status), Wording.of(Api.errorMessage(failure)), Api.errorPlace(failure),
                Api.errorRun(failure));
        }
    }

    @Override
    public void close() {
        for (Pointer block : blocks) Native.free(Pointer.nativeValue(block));
        held.forEach(Handle::release);
    }

    private Pointer allocate(long size) {
        long address = Native.malloc(size);
        if (address == 0) throw new OutOfMemoryError("No native memory is left.");
        blocks.add(new Pointer(address));
        return blocks.get(blocks.size() - 1);
    }
}
