package swo;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/** Carries an exception from a callback around the native frames that it must not pass through. */
final class Relay {
    private final AtomicReference<Throwable> thrown = new AtomicReference<>();

    /** Runs a callback's work, and returns what tells the library to go on or to stop. */
    int guard(Runnable work) {
        try {
            work.run();
            return 0;
        } catch (Throwable failure) {
            thrown.compareAndSet(null, failure);
            return 1;
        }
    }

    /** Makes a native call. What a callback threw takes the place of its own outcome. */
    <T> T get(Supplier<T> call) {
        try {
            return call.get();
        } finally {
            rethrow(thrown.getAndSet(null));
        }
    }

    void run(Runnable call) {
        get(() -> {
            call.run();
            return null;
        });
    }

    private static void rethrow(Throwable failure) {
        if (failure instanceof RuntimeException) throw(RuntimeException) failure;
        if (failure instanceof Error) throw(Error) failure;
        if (failure != null) throw new IllegalStateException(failure);
    }
}
