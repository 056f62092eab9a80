// A service that plans a plant every night: NightlyService FOLDER SECONDS HH:MM, or "now" for one run at once.
// It reads the CSV files in FOLDER/export, and keeps the store, its backup and the dispatch list in FOLDER.
using System.Runtime.InteropServices;
using Swo;

var (folder, budget) = (args[0], TimeSpan.FromSeconds(int.Parse(args[1])));
const string Plant = "plant";

// A search that is stopped returns its best plan, so a shutdown still saves the night's work.
using var stop = new CancellationTokenSource();
using var signal = PosixSignalRegistration.Create(PosixSignal.SIGTERM, context =>
{
    context.Cancel = true;
    stop.Cancel();
});

if (args[2] == "now")
{
    return await TryToPlan() ? 0 : 1;
}
while (await WaitUntil(TimeOnly.Parse(args[2])))
{
    await TryToPlan();
}
return 0;

async Task<bool> WaitUntil(TimeOnly time)
{
    var next = DateTime.Today.Add(time.ToTimeSpan());
    next = next > DateTime.Now ? next : next.AddDays(1);
    Console.WriteLine($"The next run is at {next:s}");
    await Task.WhenAny(Task.Delay((next.ToUniversalTime() - DateTime.UtcNow).Duration(), stop.Token));
    return !stop.IsCancellationRequested;
}

// After a bad export, or a run that is held back, the last plan stays published and the service goes on.
async Task<bool> TryToPlan()
{
    try
    {
        await Plan();
        return true;
    }
    catch (Exception failure) when (failure is SwoException or IOException or UnauthorizedAccessException)
    {
        Console.Error.WriteLine($"The night failed: {failure.Message}");
        return false;
    }
}

async Task Plan()
{
    using var problem = Problem.FromCsv(Path.Combine(folder, "export"));
    foreach (var warning in problem.Warnings)
    {
        Console.WriteLine($"Warning: {warning}");
    }
    var (storeFile, backup) = (new FileInfo(Path.Combine(folder, "plant.db")), Path.Combine(folder, "backup.db"));
    if (storeFile is not { Exists: true, Length: > 0 } && File.Exists(backup))
    {
        throw new IOException($"{storeFile} is gone; restore it from {backup}");
    }
    using var store = new Store(storeFile.FullName);
    var lastRun = store.ListPlants().FirstOrDefault(row => row.Plant == Plant)?.PublishedRun;
    using var solver = new Solver(problem) { Options = { Threads = Math.Min(Environment.ProcessorCount, 8) } };
    solver.AttachStore(store, Plant);

    Console.WriteLine($"Planning {problem.JobCount} jobs");
    using var plan = await solver.SolveAsync(budget, cancellation: stop.Token);
    Console.WriteLine($"Saved run {solver.Save()}{(plan.Summary.StopReason == StopReason.Cancel ? ", cut short" : "")}: {plan}");

    // By a rename, so that the shop floor never reads half a list.
    var list = Path.Combine(folder, "dispatch.csv");
    await File.WriteAllTextAsync(list + ".new", plan.ToCsv());
    File.Move(list + ".new", list, overwrite: true);

    foreach (var job in plan.Explain().Jobs.Take(3))
    {
        Console.WriteLine(job.Text);
    }
    if (lastRun is { } run)
    {
        using var before = store.LoadSolution(Plant, run);
        Console.WriteLine($"{new Diff(before, plan).Changes.Count(change => change.ChangeKind == ChangeKind.Moved)} jobs changed their line");
    }
    store.Prune(Plant, keep: 30);
    store.Backup(backup);
}
