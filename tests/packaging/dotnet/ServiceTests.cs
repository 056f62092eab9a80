using static Swo.Tests.Fixtures;

namespace Swo.Tests;

public class ServiceTests
{
    [Fact]
    public void TypedClassesCoverTheFurtherRules()
    {
        using var builder = new ProblemBuilder().Add(new WorkCalendar("c") { Open = { new(0) } })
            .Add(new PlantResource("m") { Capacity = 1, MountedAs = "family" }).AddResource("Ann", 1)
            .Add(new Line("L") { Cleaning = new(100, 30) { Cost = 2, Worked = 95 } }).Add(new Line("U") { Unlimited = true })
            .Add(new Line("F") { BatchCapacity = 2.5 }).Add(new Line("K"))
            .Add(new Job("A") { Family = "m", Durations = { ["L"] = 10 }, Lock = new("L") { Before = { "B" }, After = { "D" } } })
            .Add(new Job("B") { Order = "O", Route = "in", Durations = { ["F"] = 20 }, Size = 2, MaxDuration = 40, Links = { new("A") { Lag = 5, Hold = LinkHold.Start, Calendar = "c" } } })
            .Add(new Job("C") { Order = "O", Route = "out", Durations = { ["U"] = 90 } })
            .Add(new Job("D") { Modes = { new("x") { Duration = 7, Lines = ["K"], Needs = { ["Ann"] = 1 }, Cost = 3 }, new("y") { Durations = { ["K"] = 9 } } }, Pin = ("K", null), PinnedMode = "x", SettingUp = ("K", 4), Planned = ("K", 0, 9), PlannedMode = "y" })
            .Add(new Job("E") { Modes = { new("x") { Durations = { ["U"] = 5 } } }, Running = ("U", 2), RunningMode = "x", RunningSince = -3 })
            .Add(new Job("G") { Modes = { new("x") { Durations = { ["K"] = 5 } } }, DoneOn = "K", DoneAt = -1, DoneMode = "x" });
        using var problem = Read("further-rules.json");
        Assert.Equal(problem.ToJson(), builder.Build().ToJson());
        Assert.Equal(problem.ToJson(), Problem.FromData(problem.ToData()).ToJson());

        using var plan = problem.Check(File.ReadAllText(PathOf("further-rules-plan.json"))).Solution!;
        Assert.Equal((45, true, 1, "x"), (plan.FindJob("A")!.Leave, plan.FindJob("A")!.Cleaned, plan.FindJob("B")!.Load, plan.FindJob("D")!.Mode));
        Assert.Equal(["C"], plan.NotChosen);
    }

    [Theory]
    [InlineData("whole-format.json")]
    [InlineData("further-rules.json")]
    public void AChangeToWhatIsThereAlreadyChangesNothing(string file)
    {
        using var problem = Read(file);
        using var builder = new ProblemBuilder(problem);
        var data = problem.ToData();
        data.Materials.ToList().ForEach(part => builder.Change(part));
        data.Lines.ToList().ForEach(part => builder.Change(part));
        data.Calendars.ToList().ForEach(part => builder.Change(part));
        data.Resources.ToList().ForEach(part => builder.Change(part));
        data.Jobs.ToList().ForEach(part => builder.Change(problem.FindJob(part.Id)!));
        Assert.Equal(problem.ToJson(), builder.Build().ToJson());
    }

    [Fact]
    public void OneStoppageOrDeliveryIsRemoved()
    {
        using var builder = new ProblemBuilder(Read("whole-format.json")).Change(new Line("L") { Closed = { new(50, 60) } });
        Assert.Equal((true, false, true), (builder.RemoveStoppage("L", 3), builder.RemoveStoppage("L", 3), builder.RemoveDelivery("M", 6)));
        var data = builder.Build().ToData();
        Assert.Equal((50, 0), (data.Lines[0].Closed.Single().From.Units, data.Materials[0].Deliveries.Count));
    }

    [Fact]
    public void APlannerAcceptsAnOfferAndPublishesAList()
    {
        using var store = new Store(PathOf("planner-dotnet.db"));
        using var solver = new Solver(Problem.FromJson("""{"lines": [{"id": "L"}], "jobs": [{"id": "A", "duration": 10, "due": 10}]}"""));
        solver.AttachStore(store, "plant");
        using var quote = solver.Best().Quote([new Job("N") { Duration = 5 }]);
        using var accepted = solver.Accept(quote, OfferKind.Harmless);
        Assert.Equal(("L", null), (solver.FindJob("N")!.Lock!.Line, solver.FindJob("n")));
        solver.SetLabel("with N");
        solver.Save();
        Assert.Equal("with N", store.GetRun("plant").Label);
        store.LiftLock("plant", "N");
        store.PublishList("plant", "job,line\nN,L\nA,L\n"u8.ToArray());
        Assert.Equal(("A", 5), new Diff(accepted, store.LoadSolution("plant")).Orders.Select(order => (order.Order, order.Lateness)).Single());
        Assert.Equal(1, store.LiftAllLocks("plant"));
    }

    [Fact]
    public void DatesAreReadWhateverTheirOffset()
    {
        foreach (var (origin, zone) in new[] { ("2026-03-02T06:00:09", "America/St_Johns"), ("2026-03-02T06:00:09.5", "Asia/Kolkata"), ("1880-01-01T06:00", "Europe/Paris") })
        {
            using var builder = new ProblemBuilder().SetTime(Moment.Parse(origin), zone).Add(new Line("L")).Add(new Job("A") { Duration = 90 });
            var job = new Solver(builder.Build()).Best().Jobs[0];
            Assert.Equal(TimeSpan.FromMinutes(90), job.EndAt - job.StartAt);
            Assert.Equal(6, job.StartAt!.Value.AddMinutes(1).Hour);
        }
        Assert.Equal(TimeSpan.FromHours(1), new Solver(Plant()).Best().Jobs[0].StartAt!.Value.Offset);
    }
}
