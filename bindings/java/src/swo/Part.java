package swo;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The fields that were given for a job, a line or a calendar, until a builder takes them. */
final class Part {
    final String id;

    private final List<Consumer<Handle>> fields = new ArrayList<>();

    Part(String id) { this.id = id; }

    <T> T with(T owner, Consumer<Handle> field) {
        fields.add(field);
        return owner;
    }

    void writeTo(Handle builder) { fields.forEach(field -> field.accept(builder)); }
}
