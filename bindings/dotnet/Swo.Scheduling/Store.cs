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
/// One SQLite file with plants, their runs and their plans. While it is open, this process must not open it in any
/// other way; use <see cref="Query"/> and <see cref="Backup"/>. A cell of a row is a string, a double or null.
/// </summary>
public sealed class Store(string path, StoreMode mode = StoreMode.Create) : IDisposable
{
    /// <summary>In place of a run's id: the plant's published run.</summary>
    public const long Published = 0;

    /// <summary>In place of a run's id: the plant's newest run.</summary>
    public const long Latest = -1;

    internal StoreHandle Handle { get; } = Api.StoreOpen(path, (int)mode);

    /// <summary>Lists the plants.</summary>
    public Rows Plants() => RowsOf(Api.StorePlants(Handle));

    /// <summary>Lists a plant's runs, oldest first.</summary>
    public Rows Runs(string plant) => RowsOf(Api.StoreRuns(Handle, plant));

    /// <summary>One run's row of that list.</summary>
    public IReadOnlyDictionary<string, object?> Run(string plant, long run = Published) => RowsOf(Api.StoreRun(Handle, plant, run))[0];

    /// <summary>A run's jobs, line by line in running order.</summary>
    public Rows Schedule(string plant, long run = Published) => RowsOf(Api.StoreSchedule(Handle, plant, run));

    /// <summary>How a run's best plan improved over time.</summary>
    public Rows Progress(string plant, long run = Published) => RowsOf(Api.StoreProgress(Handle, plant, run));

    /// <summary>Runs one SQL statement that only reads.</summary>
    public Rows Query(string sql) => RowsOf(Api.StoreQuery(Handle, sql));

    /// <summary>A run's problem as JSON.</summary>
    public string ExportProblem(string plant, long run = Published) => Read.Owned(Api.StoreExportProblem(Handle, plant, run));

    /// <summary>A run's solution as JSON.</summary>
    public string ExportSolution(string plant, long run = Published) => Read.Owned(Api.StoreExportSolution(Handle, plant, run));

    /// <summary>Makes a run's plan the baseline of later runs.</summary>
    public void Publish(string plant, long run) => Api.StorePublish(Handle, plant, run);

    /// <summary>Deletes all but the newest runs of a plant, or with null of each, and returns how many went.</summary>
    public long Prune(string? plant, long keep) => Api.StorePrune(Handle, plant, keep);

    /// <summary>Writes a consistent copy, even while others write.</summary>
    public void Backup(string copyPath) => Api.StoreBackup(Handle, copyPath);

    /// <summary>The file closes once no solver is attached to it.</summary>
    public void Dispose() => Handle.Dispose();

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
}
