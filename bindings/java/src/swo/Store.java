package swo;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One SQLite file with plants, their runs and their plans. While it is open, this process must not open it in any
 * other way; use {@link #query} and {@link #backup}. A cell of a row is a String, a Double or null.
 */
public final class Store implements AutoCloseable {
    /** In place of a run's id: the plant's published run. */
    public static final long PUBLISHED = 0;

    /** In place of a run's id: the plant's newest run. */
    public static final long LATEST = -1;

    final Handle handle;

    /** Opens a store, and makes the file if there is none. */
    public Store(Path path) { this(path, StoreMode.CREATE); }

    /** Opens a store. A file that is not one is refused, and not touched. */
    public Store(Path path, StoreMode mode) { handle = Api.storeOpen(path.toString(), mode.ordinal()); }

    /** Lists the plants. */
    public List<Map<String, Object>> plants() { return rowsOf(Api.storePlants(handle)); }

    /** Lists a plant's runs, oldest first. */
    public List<Map<String, Object>> runs(String plant) { return rowsOf(Api.storeRuns(handle, plant)); }

    /** One run's row of that list. */
    public Map<String, Object> run(String plant, long run) { return rowsOf(Api.storeRun(handle, plant, run)).get(0); }

    /** A run's jobs, line by line in running order. */
    public List<Map<String, Object>> schedule(String plant, long run) {
        return rowsOf(Api.storeSchedule(handle, plant, run));
    }

    /** How a run's best plan improved over time. */
    public List<Map<String, Object>> progress(String plant, long run) {
        return rowsOf(Api.storeProgress(handle, plant, run));
    }

    /** Runs one SQL statement that only reads. */
    public List<Map<String, Object>> query(String sql) { return rowsOf(Api.storeQuery(handle, sql)); }

    /** A run's problem as JSON. */
    public String exportProblem(String plant, long run) {
        return Read.owned(Api.storeExportProblem(handle, plant, run));
    }

    /** A run's solution as JSON. */
    public String exportSolution(String plant, long run) {
        return Read.owned(Api.storeExportSolution(handle, plant, run));
    }

    /** Makes a run's plan the baseline of later runs. */
    public void publish(String plant, long run) { Api.storePublish(handle, plant, run); }

    /** Deletes all but the newest runs of a plant, or with null of each, and returns how many went. */
    public long prune(String plant, long keep) { return Api.storePrune(handle, plant, keep); }

    /** Writes a consistent copy, even while others write. */
    public void backup(Path copy) { Api.storeBackup(handle, copy.toString()); }

    /** The file closes once no solver is attached to it. */
    @Override
    public void close() {
        handle.close();
    }

    private static List<Map<String, Object>> rowsOf(Handle table) {
        try (table) {
            List<String> names = Read.list(Api.tableColumnCount(table), column -> Api.tableColumnName(table, column));
            return Read.list(Api.tableRowCount(table), row -> {
                Map<String, Object> cells = new LinkedHashMap<>();
                for (int column = 0; column < names.size(); column++) {
                    double number = Api.tableNumber(table, row, column);
                    cells.put(
                        names.get(column), Double.isNaN(number) ? Api.tableText(table, row, column) : (Object) number);
                }
                return cells;
            });
        }
    }
}
