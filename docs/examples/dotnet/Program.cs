// The nightly run in C#. Its argument is the store.
using Swo;

using var plant = new ProblemBuilder()
    .SetTime(new DateTime(2026, 3, 2, 6, 0, 0), "Europe/Berlin")
    .Add(new Line("L1"))
    .Add(new ChangeoverTable { Default = new(TimeSpan.FromMinutes(30)) })
    .Add(new Job("A-1") { Family = "armoured", Duration = TimeSpan.FromHours(9) })
    .Add(new Job("A-2") { Family = "ribbon", Duration = TimeSpan.FromHours(4), Due = new DateTime(2026, 3, 2, 12, 0, 0) });
using var problem = plant.Build();
using var solver = new Solver(problem);
using var store = new Store(args[0]);
solver.AttachStore(store, "plant");
using var plan = await solver.SolveAsync(TimeSpan.FromSeconds(5));
foreach (var job in plan.Jobs)
{
    Console.WriteLine($"{job.Id} on {job.Line} until {job.EndAt:HH:mm}");
}
solver.Save();

Console.WriteLine($"Kept from last night: {plan.Summary.WarmKept}");
