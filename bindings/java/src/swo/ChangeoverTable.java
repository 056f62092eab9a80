package swo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;

/** Changeovers by family, or by one attribute. Several tables on one line add up. */
public final class ChangeoverTable {
    private static final long NOT_GIVEN = Long.MIN_VALUE + 1;

    // Each works out its units, and returns what then writes it into a table of that number.
    private final List<Function<Handle, LongConsumer>> entries = new ArrayList<>();
    private String by;
    private List<String> lines;

    /** A table by family, for every line. */
    public ChangeoverTable() {}

    /** It reads this attribute instead. */
    public ChangeoverTable by(String attribute) {
        by = attribute;
        return this;
    }

    /** It applies only on these lines. */
    public ChangeoverTable lines(String... ids) {
        lines = List.of(ids);
        return this;
    }

    /** Adds the changeover for a pair. Either value may be "*". */
    public ChangeoverTable rule(String from, String to, Changeover changeover) {
        return with(builder -> {
            long time = units(changeover, builder);
            return table -> Api.builderAddChangeoverRule(builder, table, from, to, time, changeover.cost);
        });
    }

    /** The default, for different values that nothing else covers. */
    public ChangeoverTable otherwise(Changeover changeover) {
        return with(builder -> {
            long time = units(changeover, builder);
            return table -> Api.builderSetChangeoverDefault(builder, table, time, changeover.cost);
        });
    }

    /** A square of changeovers, from row to column. A null cell is not given. */
    public ChangeoverTable matrix(List<String> values, Changeover[][] square) {
        List<String> names = List.copyOf(values);
        if (square.length != names.size() || Arrays.stream(square).anyMatch(row -> row.length != names.size())) {
            throw new SwoException(
                Status.INPUT, "a changeover matrix needs a row and a column for each of its values", "");
        }
        List<Changeover> cells = Arrays.stream(square).flatMap(Arrays::stream).collect(Collectors.toList());
        double[] costs = cells.stream().mapToDouble(cell -> cell == null ? 0 : cell.cost).toArray();
        return with(builder -> {
            long[] times = cells.stream().mapToLong(cell -> cell == null ? NOT_GIVEN : units(cell, builder)).toArray();
            return table -> Api.builderSetChangeoverMatrix(builder, table, names, names.size(), times, costs);
        });
    }

    // A table cannot be taken out again, so all that can fail comes first.
    void addTo(Handle builder) {
        List<LongConsumer> writers = entries.stream().map(entry -> entry.apply(builder)).collect(Collectors.toList());
        long table = Api.builderAddChangeovers(builder, by, lines, lines == null ? 0 : lines.size());
        writers.forEach(writer -> writer.accept(table));
    }

    private static long units(Changeover changeover, Handle builder) {
        return changeover.time.in(builder, "a changeover");
    }

    private ChangeoverTable with(Function<Handle, LongConsumer> entry) {
        entries.add(entry);
        return this;
    }
}
