// A service that keeps a plant's plan up to date all day: PlantService PROBLEM STORE < EVENTS
// Each row of its input is an event from the floor or a planner's request: at,event,job,line,detail.
using System.Globalization;
using Swo;

const string Plant = "plant";
var frozen = TimeSpan.FromHours(2);

using var problem = Problem.FromJson(File.ReadAllText(args[0]));
using var store = new Store(args[1]);
using var solver = new Solver(problem);
solver.AttachStore(store, Plant);

// The search goes on between the events. It ends by itself only when no plan can be better.
using var stop = new CancellationTokenSource();
var search = solver.SolveAsync(Timeout.InfiniteTimeSpan, cancellation: stop.Token);

Console.ReadLine();
while (Console.ReadLine()?.Split(',') is [var at, var kind, var job, var line, var detail])
{
    try
    {
        Console.WriteLine($"{at} {kind}: {Handle(Moment.Parse(at), kind, job, line, detail)}");
    }
    catch (SwoException refused)
    {
        // Nothing has changed, so the service goes on.
        Console.WriteLine($"{at} {kind} is refused: {refused.Message}");
    }
    if (search.IsCompleted)
    {
        (await search).Dispose();
        search = solver.SolveAsync(Timeout.InfiniteTimeSpan, cancellation: stop.Token);
    }
}
stop.Cancel();
(await search).Dispose();

foreach (var locked in store.ListLocks(Plant))
{
    Console.WriteLine($"{locked.Job} stays locked on {locked.Line}");
}
Console.WriteLine($"The store has {store.ListLearned(Plant).Sum(row => row.Observations)} observations");

string Handle(Moment at, string kind, string job, string line, string detail)
{
    if (kind == "publish")
    {
        // The floor can rely on the next hours of what is published.
        solver.Edit(edit => edit.SetFrozenUntil(DateTime.Parse(at.Date!, CultureInfo.InvariantCulture) + frozen));
        return $"run {solver.Save()}";
    }
    using var plan = kind switch
    {
        "move" => solver.Move(job, line, before: detail == "" ? null : detail),
        "undo" => solver.Undo(),
        _ => Report(at, kind, job, line, detail),
    };
    return FormattableString.Invariant($"{plan.Jobs.Count} jobs, {plan.Summary.LateCount} late, cost {plan.Cost} ({plan.Summary.AddedCost:+0;-0} by hand)");
}

Solution Report(Moment at, string kind, string job, string line, string detail)
{
    solver.Edit(floor => _ = kind switch
    {
        "set_up" => floor.ReportSetUp(job, line, at),
        "start" => floor.ReportStart(job, line, at),
        "progress" => floor.ReportProgress(job, double.Parse(detail, CultureInfo.InvariantCulture), at),
        "finish" => floor.ReportFinish(job, at),
        "take_off" => floor.ReportTakeOff(job, at),
        "line_down" => floor.ReportLineDown(line, at, until: Moment.Parse(detail)),
        "line_up" => floor.ReportLineUp(line, at),
        "advance" => floor.ReportAdvance(at),
        _ => throw new InvalidDataException($"There is no event {kind}."),
    });
    return solver.Best();
}
