package swo;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;

/**
 * The native memory of one call, and the handles that must outlast the reading of its result. A plan takes a call for
 * each job, so that memory is used again, and is a buffer that Java reads and writes without going through JNI.
 * Addresses are longs, since JNA would go through JNI to unwrap each Pointer.
 */
final class Call implements AutoCloseable {
    private static final int ARENA_SIZE = 4096;
    private static final int ERROR_AT = 512; // the result comes before it
    // Not a ThreadLocal, which would keep a redeployed application's classes alive.
    private static final AtomicReference<Call> IDLE = new AtomicReference<>();

    /** The whole arena, which begins with the result. */
    final ByteBuffer result = ByteBuffer.allocateDirect(ARENA_SIZE).order(ByteOrder.nativeOrder());

    private final long address = Pointer.nativeValue(Native.getDirectBufferPointer(result));
    private final List<Pointer> largeBlocks = new ArrayList<>();
    private final List<Handle> held = new ArrayList<>();
    private int used;

    private Call() {}

    static Call begin() {
        Loader.ensure();
        Call call = IDLE.getAndSet(null);
        if (call == null) call = new Call();
        call.used = ERROR_AT + 8;
        return call;
    }

    static byte[] bytes(String text) {
        // Encoding would put a question mark in its place, and so change an id.
        for (int i = 0; i < text.length(); i++) {
            if (Character.isSurrogate(text.charAt(i)) && Character.isBmpCodePoint(text.codePointAt(i++)))
                throw new IllegalArgumentException("Text must not hold half of a surrogate pair.");
        }
        return text.getBytes(StandardCharsets.UTF_8);
    }

    long hold(Handle handle) {
        long pointer = Pointer.nativeValue(handle.acquire());
        held.add(handle);
        return pointer;
    }

    long text(String text) {
        if (text == null) return 0;
        // Most text is a short id in ASCII, which needs no encoder.
        int length = text.length();
        if (length < ARENA_SIZE - used) {
            int ascii = 0;
            for (; ascii < length && text.charAt(ascii) > 0 && text.charAt(ascii) < 0x80; ascii++)
                result.put(used + ascii, (byte) text.charAt(ascii));
            result.put(used + ascii, (byte) 0);
            if (ascii == length) return startOf(allocate(length + 1));
        }
        if (text.indexOf(0) >= 0) throw new IllegalArgumentException("Text must not hold a zero character.");
        byte[] bytes = bytes(text);
        ByteBuffer block = allocate(bytes.length + 1);
        long start = startOf(block);
        block.put(bytes).put((byte) 0);
        return start;
    }

    long texts(List<String> texts) {
        if (texts == null) return 0;
        long[] pointers = new long[texts.size()];
        int count = 0;
        for (String text : texts) pointers[count++] = text(text);
        ByteBuffer block = allocate(Math.multiplyExact(8, pointers.length + 1));
        long start = startOf(block);
        for (long pointer : pointers) block.putLong(pointer);
        return start;
    }

    long time(Moment moment) { return moment == null ? 0 : words(moment.units, text(moment.date)); }

    /** A struct whose fields, after its size, are all eight bytes wide. */
    long words(long... fields) {
        ByteBuffer block = allocate(8 + 8 * fields.length);
        long start = startOf(block);
        block.putInt(8 + 8 * fields.length).putInt(0);
        for (long field : fields) block.putLong(field);
        return start;
    }

    long result() { return address; }

    long struct(int size) {
        result.putInt(0, size);
        return result();
    }

    long error() { return address + ERROR_AT; }

    void check(int status) {
        if (status == 0) return;
        try (Handle failure = new Handle(Read.pointer(result, ERROR_AT), Api::swo_error_free)) {
            throw new SwoException(Status.of(status), Wording.of(Api.errorMessage(failure)), Api.errorPlace(failure),
                Api.errorRun(failure));
        }
    }

    @Override
    public void close() {
        for (Pointer block : largeBlocks) Native.free(Pointer.nativeValue(block));
        for (Handle handle : held) handle.release();
        largeBlocks.clear();
        held.clear();
        IDLE.lazySet(this);
    }

    /** A buffer whose position is at the start of the new block. */
    private ByteBuffer allocate(int size) {
        if (size <= ARENA_SIZE - used) {
            result.position(used);
            used += (size + 7) & ~7;
            return result;
        }
        long block = Native.malloc(size);
        if (block == 0) throw new OutOfMemoryError("No native memory is left.");
        largeBlocks.add(new Pointer(block));
        return new Pointer(block).getByteBuffer(0, size).order(ByteOrder.nativeOrder());
    }

    /** Of the block that was allocated last. */
    private long startOf(ByteBuffer block) {
        if (block == result) return address + result.position();
        return Pointer.nativeValue(largeBlocks.get(largeBlocks.size() - 1));
    }
}
