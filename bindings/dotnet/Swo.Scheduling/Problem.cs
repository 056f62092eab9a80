namespace Swo;

/// <summary>A checked problem. It never changes, and any number of solvers may share it.</summary>
public sealed class Problem : IDisposable
{
    internal Problem(ProblemHandle handle) => Handle = handle.Weighing(Api.ProblemJobCount(handle) * Footprint.ProblemPerJob);

    /// <summary>How many jobs it has, finished ones included.</summary>
    public int JobCount => (int)Api.ProblemJobCount(Handle);

    /// <summary>How many lines it has.</summary>
    public int LineCount => (int)Api.ProblemLineCount(Handle);

    /// <summary>Input that was accepted, but may not be what was meant.</summary>
    public IReadOnlyList<string> Warnings => Read.List(Api.ProblemWarningCount(Handle), i => Api.ProblemWarning(Handle, i)!);

    /// <summary>For people: what each sheet and column of its <see cref="Exports"/> was taken for. Otherwise empty.</summary>
    public string ImportReport => Api.ProblemImportReport(Handle)!;

    internal ProblemHandle Handle { get; }

    /// <summary>Reads a problem in JSON.</summary>
    /// <exception cref="SwoException">The problem is wrong. The message names the place and the cause.</exception>
    public static Problem FromJson(string json) => new(Api.ProblemFromJson(Call.Bytes(json)));

    /// <summary>Reads a folder of CSV files, or an .xlsx file. The settings override its own.</summary>
    /// <exception cref="SwoException">The files are wrong. The message has a line for each fault.</exception>
    public static Problem FromCsv(string folder, IDictionary<string, string>? settings = null)
    {
        using var csv = Api.CsvFromFolder(folder);
        return FromCsv(csv, settings);
    }

    /// <summary>Reads CSV files by their names, such as jobs.csv, from the bytes that they were saved as.</summary>
    /// <exception cref="SwoException">The files are wrong. The message has a line for each fault.</exception>
    public static Problem FromCsv(IDictionary<string, byte[]> files, IDictionary<string, string>? settings = null)
    {
        using var csv = Api.CsvCreate();
        files.ForEach((name, bytes) => Api.CsvAddFile(csv, name, bytes));
        return FromCsv(csv, settings);
    }

    /// <summary>Reads a workbook whose sheets are named jobs, lines and so on. For other layouts see <see cref="Exports"/>.</summary>
    /// <exception cref="SwoException">The workbook is wrong. The message has a line for each fault.</exception>
    public static Problem FromXlsx(byte[] workbook, IDictionary<string, string>? settings = null) =>
        FromCsv(new Dictionary<string, byte[]> { ["workbook.xlsx"] = workbook }, settings);

    /// <summary>Checks a problem that is given as plain objects.</summary>
    /// <exception cref="SwoException">The problem is wrong. The message names the place and the cause.</exception>
    public static Problem FromData(ProblemData data)
    {
        using var builder = new ProblemBuilder();
        data.WriteTo(builder);
        return builder.Build();
    }

    /// <summary>Reads it back, however it was made. Each call makes a new copy.</summary>
    public ProblemData ToData() => new(JsonTree.ReadProblem(ToJson()));

    /// <summary>Reads one job back, or gives null if it has none of that id.</summary>
    public Job? FindJob(string id) => Job.FindIn(Handle, id);

    /// <summary>Writes it as JSON.</summary>
    public string ToJson() => Read.Owned(Api.ProblemToJson(Handle));

    /// <summary>Writes it as CSV files.</summary>
    /// <exception cref="SwoException">A changeover matrix has the value "*", which in a sheet stands for any value.</exception>
    public IReadOnlyList<CsvFile> ToCsv()
    {
        using var csv = Api.ProblemToCsv(Handle);
        return Read.List(Api.CsvFileCount(csv), i => Api.CsvFile(csv, i));
    }

    /// <summary>Writes it as an xlsx workbook.</summary>
    /// <exception cref="SwoException">It is too large for a workbook.</exception>
    public byte[] ToXlsx() => Read.OwnedBytes(Api.ProblemToXlsx(Handle));

    /// <summary>Treats its <see cref="Warnings"/> as errors.</summary>
    /// <exception cref="SwoException">It has some. The message lists them.</exception>
    public void RequireNoWarnings() => Api.ProblemRequireNoWarnings(Handle);

    /// <summary>Verifies and prices a dispatch list that a planner may have edited, as saved in CSV or xlsx.</summary>
    /// <exception cref="SwoException">The list cannot be read. A plan with faults is no failure.</exception>
    public Verdict CheckDispatchList(byte[] list)
    {
        using var verdict = Api.ProblemCheck(Handle, list);
        return new Verdict(verdict);
    }

    /// <summary>Verifies and prices a plan in JSON that was made or edited elsewhere.</summary>
    /// <exception cref="SwoException">The JSON cannot be read. A plan with faults is no failure.</exception>
    public Verdict Check(string planJson)
    {
        using var verdict = Api.ProblemCheck(Handle, Call.Bytes(planJson));
        return new Verdict(verdict);
    }

    /// <inheritdoc/>
    public void Dispose() => Handle.Dispose();

    private static Problem FromCsv(CsvHandle csv, IDictionary<string, string>? settings)
    {
        settings?.ForEach((name, value) => Api.CsvSetSetting(csv, name, value));
        return new(Api.ProblemFromCsv(csv));
    }
}

/// <summary>What is wrong with a plan from elsewhere.</summary>
public sealed class Verdict : IDisposable
{
    internal Verdict(VerdictHandle handle)
    {
        Faults = Read.List(Api.VerdictFaultCount(handle), i => Api.VerdictFault(handle, i));
        Solution = Faults.Any(fault => fault.FaultKind == FaultKind.Rule) ? null : new(Api.VerdictSolution(handle));
    }

    /// <summary>Empty if the plan is sound.</summary>
    public IReadOnlyList<Fault> Faults { get; }

    /// <summary>The plan, priced afresh; null if it cannot be carried out.</summary>
    public Solution? Solution { get; }

    /// <summary>Disposes of <see cref="Solution"/>.</summary>
    public void Dispose() => Solution?.Dispose();
}
