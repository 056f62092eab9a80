package swo;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The fields of a job, a line, a calendar, a resource or a material, in the names and shapes of JSON, as a host set
 * them or as
 * {@link Json} read them. The generated {@link Setters} write them to a builder, so a plain field needs only a method
 * that calls {@link #set}, and its getter.
 */
final class Part {
    /** Writes the fields that are not plain, and returns false for the others. */
    interface Writer {
        boolean tryWrite(Target to, String field, Object value);
    }

    final String id;

    private final String kind;
    private final Map<String, Object> fields;
    private final Writer writer;

    Part(String kind, Map<String, Object> json, Writer writer) {
        this.kind = kind;
        this.writer = writer;
        fields = json;
        id = (String) json.remove("id");
    }

    /** They are written in the order in which they were last set. */
    <T> T set(T owner, String field, Object value) {
        fields.remove(field);
        fields.put(field, value);
        return owner;
    }

    <T> T setEntry(T owner, String field, String name, Object value) {
        Json.object(fields.computeIfAbsent(field, absent -> Json.of())).put(name, value);
        return owner;
    }

    @SuppressWarnings("unchecked")
    <T> T append(T owner, String field, Object item) {
        ((List<Object>) fields.computeIfAbsent(field, absent -> new ArrayList<>())).add(item);
        return owner;
    }

    Object get(String field) { return fields.get(field); }

    Object get(String field, String member) { return Json.object(get(field)).get(member); }

    Double number(String field) { return get(field) == null ? null : ((Number) get(field)).doubleValue(); }

    boolean flag(String field) { return Boolean.TRUE.equals(get(field)); }

    <T> Map<String, T> entries(String field, Function<Object, T> read) {
        Map<String, T> entries = new LinkedHashMap<>();
        Json.object(get(field)).forEach((name, value) -> entries.put(name, read.apply(value)));
        entries.values().removeIf(value -> value == null);
        return Collections.unmodifiableMap(entries);
    }

    <T> List<T> list(String field, Function<Object, T> read) { return List.copyOf(Json.list(get(field), read)); }

    Map<String, Object> toJson() {
        Map<String, Object> json = new LinkedHashMap<>(fields);
        json.put("id", id);
        return json;
    }

    void writeTo(Handle builder) {
        Target to = new Target(builder, kind, id);
        fields.forEach((field, value) -> {
            if (!writer.tryWrite(to, field, value) && !Setters.tryWrite(to, field, value))
                throw new SwoException(Status.INPUT, to + ": this jar cannot set \"" + field + "\"; use patch()", "");
        });
    }
}
