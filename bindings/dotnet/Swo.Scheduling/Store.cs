using System.Globalization;
using Rows = System.Collections.Generic.IReadOnlyList<System.Collections.Generic.IReadOnlyDictionary<string, object?>>;

namespace Swo;

/// <summary>How a store is opened.</summary>
public enum StoreMode
{
    /// <summary>Read and write; make the file if there is none.</summary>
    Create,
    /// <summary>Read and write; the file must exist.</summary>
    Existing,
    /// <summary>Read only; the file must exist.</summary>
    ReadOnly,
}

/// <summary>
/// A SQLite database on a local disk, with plants, their runs and their plans. Other processes may share it, and any
/// program may read it with SQL. A cell of a query's row is a string, a double or null.
/// </summary>
/// <exception cref="SwoException">From the constructor: the file cannot be opened, or is no store. From any method: the store cannot be read or written.</exception>
public sealed class Store(string path, StoreMode mode = StoreMode.Create) : IDisposable
{
    /// <summary>In place of a run's id: the plant's published run.</summary>
    public const long Published = 0;

    /// <summary>In place of a run's id: the plant's newest run.</summary>
    public const long Latest = -1;

    internal StoreHandle Handle { get; } = Api.StoreOpen(path, (int)mode).Weighing(Footprint.Store);

    /// <summary>Lists the plants.</summary>
    /// <exception cref="SwoException">The store cannot be read.</exception>
    public IReadOnlyList<PlantRow> ListPlants() => [.. RowsOf(Api.StorePlants(Handle)).Select(row => new PlantRow(row))];

    /// <summary>Lists a plant's runs, oldest first.</summary>
    /// <exception cref="SwoException"><see cref="Status.NotFound"/>: there is no such plant.</exception>
    public IReadOnlyList<RunRow> ListRuns(string plant) => [.. RowsOf(Api.StoreRuns(Handle, plant)).Select(row => new RunRow(row))];

    /// <summary>One run's row of that list.</summary>
    /// <exception cref="SwoException"><see cref="Status.NotFound"/>: there is no such plant or run.</exception>
    public RunRow GetRun(string plant, long run = Published) => new(RowsOf(Api.StoreRun(Handle, plant, run))[0]);

    /// <summary>A run's jobs, line by line in running order.</summary>
    /// <inheritdoc cref="GetRun"/>
    public IReadOnlyList<ScheduleRow> ListSchedule(string plant, long run = Published) => [.. RowsOf(Api.StoreSchedule(Handle, plant, run)).Select(row => new ScheduleRow(row))];

    /// <summary>How a run's best plan improved over time.</summary>
    /// <inheritdoc cref="GetRun"/>
    public IReadOnlyList<ProgressRow> ListProgress(string plant, long run = Published) => [.. RowsOf(Api.StoreProgress(Handle, plant, run)).Select(row => new ProgressRow(row))];

    /// <summary>What the plant's finished jobs have shown of each line.</summary>
    /// <inheritdoc cref="ListRuns"/>
    public IReadOnlyList<LearnedRow> ListLearned(string plant) => [.. RowsOf(Api.StoreLearned(Handle, plant)).Select(row => new LearnedRow(row))];

    /// <summary>What planners have locked.</summary>
    /// <inheritdoc cref="ListRuns"/>
    public IReadOnlyList<LockRow> ListLocks(string plant) => [.. RowsOf(Api.StoreLocks(Handle, plant)).Select(row => new LockRow(row))];

    /// <summary>Lifts a job's lock, so that later runs may move it.</summary>
    /// <exception cref="SwoException"><see cref="Status.NotFound"/>: there is no such plant, or the job has no lock.</exception>
    public void LiftLock(string plant, string job) => Api.StoreLiftLocks(Handle, plant, job ?? throw new ArgumentNullException(nameof(job)));

    /// <summary>Lifts all of a plant's locks, and returns how many there were.</summary>
    /// <inheritdoc cref="ListRuns"/>
    public long LiftAllLocks(string plant) => Api.StoreLiftLocks(Handle, plant, null);

    /// <summary>Runs one SQL statement that only reads.</summary>
    /// <exception cref="SwoException">The statement is wrong, or would write.</exception>
    public Rows Query(string sql) => RowsOf(Api.StoreQuery(Handle, sql));

    /// <summary>The same with values for its parameters, <c>?</c> or <c>?1</c>: texts, numbers, booleans and nulls.</summary>
    /// <exception cref="SwoException">The statement is wrong, would write, or has another number of parameters.</exception>
    /// <exception cref="ArgumentException">A value is of another type.</exception>
    public Rows Query(string sql, params object?[]? parameters) => RunQuery(sql, parameters ?? [null], CancellationToken.None);

    /// <summary>The same on another thread. The token interrupts it.</summary>
    /// <exception cref="OperationCanceledException">The token fired.</exception>
    /// <exception cref="SwoException">The statement is wrong, would write, or has another number of parameters.</exception>
    /// <exception cref="ArgumentException">A value is of another type.</exception>
    public Task<Rows> QueryAsync(string sql, IReadOnlyList<object?>? parameters = null, CancellationToken cancellation = default) =>
        Task.Run(() => RunQuery(sql, parameters ?? [], cancellation), cancellation);

    /// <summary>A run's plan, to read, compare, explain or quote from like any other.</summary>
    /// <inheritdoc cref="GetRun"/>
    public Solution LoadSolution(string plant, long run = Published) => new(Api.StoreSolution(Handle, plant, run));

    /// <summary>A run's problem as JSON.</summary>
    /// <inheritdoc cref="GetRun"/>
    public string ExportProblem(string plant, long run = Published) => Read.Owned(Api.StoreExportProblem(Handle, plant, run));

    /// <summary>A run's solution as JSON.</summary>
    /// <inheritdoc cref="GetRun"/>
    public string ExportSolution(string plant, long run = Published) => Read.Owned(Api.StoreExportSolution(Handle, plant, run));

    /// <summary>Makes a run's plan the baseline of later runs.</summary>
    /// <inheritdoc cref="GetRun"/>
    public void Publish(string plant, long run) => Api.StorePublish(Handle, plant, run);

    /// <summary>Retimes a planner's edit of the published dispatch list, in CSV or xlsx, locks what she has changed, and publishes it as a new run, whose id it returns.</summary>
    /// <exception cref="SwoException">The list cannot be read, a rule forbids it, or the plant has no published plan.</exception>
    public long PublishList(string plant, byte[] list, string? label = null) => Api.StorePublishList(Handle, plant, list, label);

    /// <summary>Deletes all but the newest runs of a plant, or with null of each, and returns how many went.</summary>
    /// <exception cref="SwoException">There is no such plant, or the store is busy.</exception>
    public long Prune(string? plant, long keep) => Api.StorePrune(Handle, plant, keep);

    /// <summary>Writes a consistent copy, even while others write.</summary>
    /// <exception cref="SwoException">The store is damaged, the copy cannot be written, or the file there is of another store or has newer runs.</exception>
    public void Backup(string copyPath) => Api.StoreBackup(Handle, copyPath);

    /// <summary>Makes the store at that path a copy of this one, which is its backup. Its newer runs are lost.</summary>
    /// <exception cref="SwoException">This backup is damaged, or the file there is no store or cannot be replaced.</exception>
    public void RestoreTo(string storePath) => Api.StoreRestore(Handle, storePath);

    /// <summary>The file closes once no solver or query uses it.</summary>
    public void Dispose() => Handle.Dispose();

    private static void Bind(QueryHandle query, int number, object? value)
    {
        switch (value)
        {
            case null or DBNull or string:
                Api.QuerySetText(query, number, value as string);
                break;
            case bool or sbyte or byte or short or ushort or int or uint or long or ulong:
                Api.QuerySetInteger(query, number, Convert.ToInt64(value, CultureInfo.InvariantCulture));
                break;
            case float or double or decimal:
                Api.QuerySetNumber(query, number, Convert.ToDouble(value, CultureInfo.InvariantCulture));
                break;
            default:
                throw new ArgumentException($"Parameter {number} is a {value.GetType().Name}; give a text, a number, a boolean or null.");
        }
    }

    private static Rows RowsOf(TableHandle table)
    {
        object? Cell(int row, int column) =>
            Api.TableNumber(table, row, column) is var number && double.IsNaN(number) ? Api.TableText(table, row, column) : number;

        using (table)
        {
            var names = Read.List(Api.TableColumnCount(table), column => Api.TableColumnName(table, column)!);
            return Read.List(Api.TableRowCount(table), row =>
            {
                var cells = new Dictionary<string, object?>();
                for (var column = 0; column < names.Count; column++)
                {
                    cells[names[column]] = Cell(row, column);
                }
                return cells;
            });
        }
    }

    private Rows RunQuery(string sql, IReadOnlyList<object?> parameters, CancellationToken cancellation)
    {
        using var query = Api.QueryCreate(Handle, sql);
        for (var i = 0; i < parameters.Count; i++)
        {
            Bind(query, i + 1, parameters[i]);
        }
        using var registration = cancellation.Register(() => Api.QueryInterrupt(query));
        try
        {
            return RowsOf(Api.QueryRun(query));
        }
        catch (SwoException failure) when (failure.Status == Status.State && cancellation.IsCancellationRequested)
        {
            throw new OperationCanceledException(cancellation);
        }
    }
}
