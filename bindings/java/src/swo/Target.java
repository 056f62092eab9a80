package swo;

import java.util.Collection;

/** The job, line, calendar, resource or material of a builder that fields are written to. */
final class Target {
    final Handle builder;
    final String kind;
    final String id;

    Target(Handle builder, String kind, String id) {
        this.builder = builder;
        this.kind = kind;
        this.id = id;
    }

    long units(Object length) { return length instanceof Long ? (Long) length : Length.read(length).in(builder, this); }

    long[] units(Collection<Object> lengths) {
        long[] units = new long[lengths.size()];
        int count = 0;
        for (Object length : lengths) units[count++] = units(length);
        return units;
    }

    @Override
    public String toString() {
        return kind + " \"" + id + "\"";
    }
}
