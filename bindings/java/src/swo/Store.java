package swo;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A SQLite database on a local disk, with plants, their runs and their plans. Other processes may share it, and any
 * program may read it with SQL. A cell of a query's row is a String, a Double or null. Any method throws a
 * {@link SwoException} if the store cannot be read or written.
 */
public final class Store implements AutoCloseable {
    /** In place of a run's id: the plant's published run. */
    public static final long PUBLISHED = 0;

    /** In place of a run's id: the plant's newest run. */
    public static final long LATEST = -1;

    final Handle handle;

    /**
     * Opens a store, and makes the file if there is none.
     *
     * @throws SwoException if the file cannot be opened, or is no store
     */
    public Store(Path path) { this(path, StoreMode.CREATE); }

    /**
     * Opens a store. A file that is not one is refused, and not touched.
     *
     * @throws SwoException if the file cannot be opened, or is no store
     */
    public Store(Path path, StoreMode mode) {
        handle = Api.storeOpen(path.toString(), mode.ordinal()).weighing(Footprint.STORE);
    }

    /**
     * Lists the plants.
     *
     * @throws SwoException if the store cannot be read
     */
    public List<PlantRow> listPlants() { return typed(Api.storePlants(handle), PlantRow::new); }

    /**
     * Lists a plant's runs, oldest first.
     *
     * @throws SwoException if there is no such plant; its status is {@link Status#NOT_FOUND}
     */
    public List<RunRow> listRuns(String plant) { return typed(Api.storeRuns(handle, plant), RunRow::new); }

    /**
     * One run's row of that list.
     *
     * @throws SwoException if there is no such plant or run; its status is {@link Status#NOT_FOUND}
     */
    public RunRow getRun(String plant, long run) { return typed(Api.storeRun(handle, plant, run), RunRow::new).get(0); }

    /**
     * A run's jobs, line by line in running order.
     *
     * @throws SwoException if there is no such plant or run; its status is {@link Status#NOT_FOUND}
     */
    public List<ScheduleRow> listSchedule(String plant, long run) {
        return typed(Api.storeSchedule(handle, plant, run), ScheduleRow::new);
    }

    /**
     * How a run's best plan improved over time.
     *
     * @throws SwoException if there is no such plant or run; its status is {@link Status#NOT_FOUND}
     */
    public List<ProgressRow> listProgress(String plant, long run) {
        return typed(Api.storeProgress(handle, plant, run), ProgressRow::new);
    }

    /**
     * What the plant's finished jobs have shown of each line.
     *
     * @throws SwoException if there is no such plant; its status is {@link Status#NOT_FOUND}
     */
    public List<LearnedRow> listLearned(String plant) {
        return typed(Api.storeLearned(handle, plant), LearnedRow::new);
    }

    /**
     * What planners have locked.
     *
     * @throws SwoException with {@link Status#NOT_FOUND} if there is no such plant
     */
    public List<LockRow> listLocks(String plant) { return typed(Api.storeLocks(handle, plant), LockRow::new); }

    /**
     * Lifts a job's lock, so that later runs may move it.
     *
     * @throws SwoException with {@link Status#NOT_FOUND} if there is no such plant, or the job has no lock
     */
    public void liftLock(String plant, String job) { Api.storeLiftLocks(handle, plant, Objects.requireNonNull(job)); }

    /**
     * Lifts all of a plant's locks, and returns how many there were.
     *
     * @throws SwoException with {@link Status#NOT_FOUND} if there is no such plant
     */
    public long liftAllLocks(String plant) { return Api.storeLiftLocks(handle, plant, null); }

    /**
     * Runs one SQL statement that only reads.
     *
     * @throws SwoException if the statement is wrong, or would write
     */
    public List<Map<String, Object>> query(String sql) { return rowsOf(Api.storeQuery(handle, sql)); }

    /**
     * The same with values for its parameters, {@code ?} or {@code ?1}: texts, numbers, booleans and nulls.
     *
     * @throws SwoException if the statement is wrong, would write, or has another number of parameters
     * @throws IllegalArgumentException if a value is of another type
     */
    public List<Map<String, Object>> query(String sql, Object... parameters) {
        try (Handle query = prepare(sql, parameters)) {
            return rowsOf(Api.queryRun(query));
        }
    }

    /**
     * The same on a thread of its own. Cancelling the future, or a time-out of it, interrupts the query.
     *
     * @throws SwoException through the future, if the statement is wrong, would write, or has another number of
     *     parameters
     * @throws IllegalArgumentException if a value is of another type
     */
    public CompletableFuture<List<Map<String, Object>>> queryAsync(String sql, Object... parameters) {
        Handle query = prepare(sql, parameters);
        CompletableFuture<List<Map<String, Object>>> rows = new CompletableFuture<>();
        rows.whenComplete((result, failure) -> {
            try (query) {
                Api.queryInterrupt(query);
            }
        });
        return rows.completeAsync(() -> rowsOf(Api.queryRun(query)), work -> Threads.start("swo-query", work));
    }

    /**
     * A run's plan, to read, compare, explain or quote from like any other.
     *
     * @throws SwoException if there is no such plant or run; its status is {@link Status#NOT_FOUND}
     */
    public Solution loadSolution(String plant, long run) { return new Solution(Api.storeSolution(handle, plant, run)); }

    /**
     * A run's problem as JSON.
     *
     * @throws SwoException if there is no such plant or run; its status is {@link Status#NOT_FOUND}
     */
    public String exportProblem(String plant, long run) {
        return Read.owned(Api.storeExportProblem(handle, plant, run));
    }

    /**
     * A run's solution as JSON.
     *
     * @throws SwoException if there is no such plant or run; its status is {@link Status#NOT_FOUND}
     */
    public String exportSolution(String plant, long run) {
        return Read.owned(Api.storeExportSolution(handle, plant, run));
    }

    /**
     * Makes a run's plan the baseline of later runs.
     *
     * @throws SwoException if there is no such plant or run; its status is {@link Status#NOT_FOUND}
     */
    public void publish(String plant, long run) { Api.storePublish(handle, plant, run); }

    /**
     * Retimes a planner's edit of the published dispatch list, in CSV or xlsx, locks what she has changed, and
     * publishes it as a new run, whose id it returns. The label may be null.
     *
     * @throws SwoException if the list cannot be read, a rule forbids it, or the plant has no published plan
     */
    public long publishList(String plant, byte[] list, String label) {
        return Api.storePublishList(handle, plant, list, label);
    }

    /**
     * Deletes all but the newest runs of a plant, or with null of each, and returns how many went.
     *
     * @throws SwoException if there is no such plant, or the store is busy
     */
    public long prune(String plant, long keep) { return Api.storePrune(handle, plant, keep); }

    /**
     * Writes a consistent copy, even while others write.
     *
     * @throws SwoException if the store is damaged, the copy cannot be written, or the file there is of another store
     *     or has newer runs
     */
    public void backup(Path copy) { Api.storeBackup(handle, copy.toString()); }

    /**
     * Makes the store at that path a copy of this one, which is its backup. Its newer runs are lost.
     *
     * @throws SwoException if this backup is damaged, or the file there is no store or cannot be replaced
     */
    public void restoreTo(Path store) { Api.storeRestore(handle, store.toString()); }

    /** The file closes once no solver or query uses it. */
    @Override
    public void close() {
        handle.close();
    }

    private Handle prepare(String sql, Object[] parameters) {
        Handle query = Api.queryCreate(handle, sql);
        try {
            for (int i = 0; i < parameters.length; i++) bind(query, i + 1, parameters[i]);
            return query;
        } catch (RuntimeException failure) {
            query.close();
            throw failure;
        }
    }

    private static void bind(Handle query, int number, Object value) {
        if (value == null || value instanceof String) {
            Api.querySetText(query, number, (String) value);
        } else if (value instanceof Boolean) {
            Api.querySetInteger(query, number, (Boolean) value ? 1 : 0);
        } else if (value instanceof Long || value instanceof Integer || value instanceof Short
            || value instanceof Byte) {
            Api.querySetInteger(query, number, ((Number) value).longValue());
        } else if (value instanceof Number) {
            Api.querySetNumber(query, number, ((Number) value).doubleValue());
        } else {
            throw new IllegalArgumentException("Parameter " + number + " is a " + value.getClass().getSimpleName()
                + "; give a text, a number, a boolean or null.");
        }
    }

    private static <T> List<T> typed(Handle table, Function<Map<String, Object>, T> read) {
        return rowsOf(table).stream().map(read).collect(Collectors.toUnmodifiableList());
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
