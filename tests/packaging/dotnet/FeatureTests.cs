using static Swo.Tests.Fixtures;

namespace Swo.Tests;

public class FeatureTests
{
    [Fact]
    public void TypedClassesCoverTheWholeFormat()
    {
        using var builder = new ProblemBuilder().SetName("Größe").SetTime(Moment.Parse("2026-03-02T06:00"), "Europe/Berlin").SetNow(1)
            .SetFrozenUntil(2).SetObjective(Term.LateJobs, 3).SetVariability(0.2).Accept("zero_durations").SetMeta("[1]").AddResource("R", 1).SetCapacity("R", 2)
            .Add(new WorkCalendar("c") { Weekly = { (Days.Monday | Days.Sunday, TimeSpan.FromHours(6), TimeSpan.FromHours(22)) }, Open = { new(5) }, Closed = { new(7, 8) } })
            .Add(new Line("L") { AvailableFrom = 1, InitialFamily = "a", InitialAttributes = { ["k"] = "v" }, Calendar = "c", Closed = { new(3, 4) }, CostPerUnit = 0.5, Efficiency = 0.8, Variability = 0.1, ParallelChangeovers = true, UninterruptedSetups = true, SetupNeeds = { ["R"] = 1 }, Meta = "2" })
            .Add(new ChangeoverTable { By = "k", Lines = ["L"], Default = new(TimeSpan.FromHours(1), 2), Rules = { ("v", "*", Changeover.Forbidden) }, Matrix = (["v", "w"], new Changeover?[,] { { null, new(4, 5) }, { Changeover.Forbidden, new(0) } }) })
            .Add(new PlantResource("S") { Shifts = { new("old", 1) } }).Change(new PlantResource("S") { Shifts = { new("c", 3) } })
            .Add(new PlantMaterial("M") { Stock = 1.5, Deliveries = { new(1, 1) } }).ClearDeliveries("M").Change(new PlantMaterial("M") { Deliveries = { new(6, 2) } })
            .Add(new Job("A") { DoneAt = -5 }).Add(new Job("A2") { DoneOn = "L", StartedAt = -9, DoneAt = -6 })
            .Add(new Job("B") { Attributes = { ["k"] = "v" }, Running = ("L", TimeSpan.FromMinutes(3)) })
            .Add(new Job("C") { Family = "a", Order = "O", Attributes = { ["k"] = "w" }, Durations = { ["L"] = TimeSpan.FromHours(2) }, Release = 1, Due = Moment.Day(new(2026, 3, 3)), Weight = 2, Deadline = 9000, SkipCost = 7, Uninterrupted = true, After = { ["A"] = 4 }, Needs = { ["R"] = 1 }, Pin = ("L", 30), Planned = ("L", 1, 2), Meta = "{\"x\": 1}" })
            .Change(new Job("C") { EarlyWeight = 0.5, Uses = { ["M"] = 2 }, Makes = { ["M"] = 0.25 }, Links = { new("B") { Lag = 1, MaxLag = TimeSpan.FromHours(1), FromStart = true } } });
        Assert.Equal(Read("whole-format.json").ToJson(), builder.Build().ToJson());
    }

    [Fact]
    public void ErrorsHaveTheNativeMessageAndPlace()
    {
        using var builder = new ProblemBuilder().SetTime(new DateTimeOffset(2026, 3, 2, 6, 0, 0, TimeSpan.FromHours(1))).Add(new Line("L1"));
        Assert.Contains("whole number", Assert.Throws<SwoException>(() => builder.Add(new Job("工") { Duration = TimeSpan.FromSeconds(90) })).Message);
        var error = Assert.Throws<SwoException>(builder.Add(new Job("工") { Duration = 1, Lines = ["L2"] }).Build);
        Assert.Equal((Status.Input, "jobs[0].lines[0]"), (error.Status, error.Place));
        Assert.Contains("\"工\"", error.Message);
    }

    [Fact]
    public void AStoreLearnsALinesPaceAndThePlanSaysItsRisk()
    {
        using var builder = new ProblemBuilder().SetNow(9000).Add(new Line("L")).Add(new Job("next") { Duration = 100, Due = 9130 });
        for (var n = 0; n < 40; n++)
        {
            builder.Add(new Job($"old{n}") { Duration = 100, DoneOn = "L", StartedAt = 200 * n, DoneAt = (200 * n) + 105 + (10 * (n % 5)) });
        }
        using var store = new Store(PathOf("learned-dotnet.db"));
        using var solver = new Solver(builder.Build());
        solver.AttachStore(store, "plant");
        solver.Save();
        using var plan = solver.Best();
        Assert.InRange(plan.Learned[0].Efficiency, 0.79, 0.82);
        Assert.Equal((plan.Learned[0].Efficiency, 40), (store.ListLearned("plant")[0].Efficiency, store.ListLearned("plant")[0].Jobs));
        Assert.InRange(plan.Jobs[0].OnTimeChance, 0.5, 0.8);
        Assert.True(plan.Summary.ExpectedCost > plan.Summary.Cost);
    }

    [Fact]
    public void ABadNightIsHeldBackAndAStoreIsRestored()
    {
        using var store = new Store(PathOf("held-dotnet.db"));
        using var good = new Solver(Problem.FromJson("""
            {"frozen_until": 9, "lines": [{"id": "L", "available_from": 50}],
             "jobs": [{"id": "A", "duration": 1, "planned": {"line": "L", "start": 0, "end": 1}}]}
            """));
        good.AttachStore(store, "plant");
        Assert.Null(good.HoldReason());
        good.Save();
        Assert.Equal(["A"], good.Best().Thawed);
        Assert.True(store.ListSchedule("plant")[0].Thawed);

        using var empty = new Solver(Problem.FromJson("""{"lines": [], "jobs": []}"""));
        empty.AttachStore(store, "plant");
        var held = Assert.Throws<SwoException>(() => empty.Save());
        Assert.Equal((Status.HeldBack, 2), (held.Status, held.Run));
        Assert.EndsWith(empty.HoldReason()!, held.Message);
        Assert.Equal(empty.HoldReason(), store.GetRun("plant", held.Run).HeldBack);
        store.RestoreTo(PathOf("restored-dotnet.db"));
        using var restored = new Store(PathOf("restored-dotnet.db"));
        Assert.Equal(1, restored.GetRun("plant").Run);
    }

    [Fact]
    public void APlanIsEditedStoredExplainedAndQuoted()
    {
        using var store = new Store(PathOf("Größe-dotnet.db"));
        using var solver = new Solver(Problem.FromCsv(Plant().ToCsv().ToDictionary(file => file.Name, file => file.Data)));
        solver.AttachStore(store, "plant");
        var before = solver.Best().ToJson();
        solver.Edit(batch => batch.RemoveJob("WO00001").Change(new Job("WO00002") { Weight = 9 }));
        using var plan = solver.Best();
        Assert.Equal(solver.Save(), store.GetRun("plant").Run);
        Assert.Equal(plan.Jobs[0].Id, store.ListSchedule("plant")[0].Job);
        Assert.Contains(new Diff(before, plan.ToJson()).Changes, change => change is { Job: "WO00001", Kind: "removed" });
        Assert.Empty(solver.Problem().Check(plan.ToJson()).Faults);
        Assert.All(plan.Jobs, job => Assert.Equal(job.EndAt - job.StartAt, plan.ToTimeSpan(job.End - job.Start)));
        var why = plan.Explain();
        Assert.Equal(why.Jobs[0].Lateness, why.PartsOf(why.Jobs[0]).Sum(part => part.Amount));
        using var quote = plan.Quote([new Job("N") { Family = "C001", Duration = TimeSpan.FromHours(1) }]);
        Assert.True(quote.Offer(OfferKind.Harmless).Possible);
        Assert.Contains("WO00002", plan.ToHtml(before));
    }

    [Fact]
    public void LatenessIsTracedToABottleneckAndQuotesCanBeCancelled()
    {
        using var solver = new Solver(Problem.FromJson("""
            {"lines": [{"id": "saw"}, {"id": "booth"}], "jobs": [
                {"id": "big", "durations": {"saw": 60}, "deadline": 60}, {"id": "cut", "durations": {"saw": 5}},
                {"id": "paint", "durations": {"booth": 5}, "after": ["cut"], "due": 10}]}
            """));
        solver.SetOption("iterations", 50);
        using var plan = solver.Solve(Forever);
        var (patience, cancelled) = (TimeSpan.FromMinutes(1), new CancellationToken(true));
        var why = plan.ExplainPlant(patience);
        Assert.True(why.CausesOf(why.Jobs[0], why.PartsOf(why.Jobs[0])[0]) is [{ Subject: "big", Job: "cut", Amount: 60 }]);
        Assert.True(why.Bottlenecks is [{ BottleneckKind: BottleneckKind.Line, Subject: "saw", LatenessSaved: 60 }]);
        Assert.Null(plan.ExplainPlant(patience, cancelled).Bottlenecks[0].Relief);
        Assert.Equal("paint", plan.Explain("cut").Jobs[0].NeededBy);
        Assert.Contains("one more line like", plan.ToHtmlWithRelief(patience));

        const string Order = """{"id": "N", "durations": {"booth": 5}, "deadline": 5}""";
        using var whole = plan.Quote(Order, patience);
        using var stopped = plan.Quote(Order, patience, cancelled);
        Assert.Empty(whole.Violations(OfferKind.Harmless));
        Assert.True(stopped.Violations(OfferKind.Harmless) is [{ Job: "N", Amount: 70 }]);
    }

    [Fact]
    public void GraphsAreColoured()
    {
        using var solver = new ColoringSolver(new Graph(["a", "b", "c"], [(0, 1), (1, 2)]));
        var slots = solver.Solve(Forever).Assignment;
        Assert.True(slots["a"] == slots["c"] && slots["a"] != slots["b"]);
    }

    [Fact]
    public void ADomainOfOnesOwnIsSearchedAndItsExceptionsComeBack()
    {
        var domain = new LastGoesFirst();
        using var solver = new CustomSolver(["a", "b", "c", "d"], domain, 0);
        domain.Broken = true;
        Assert.Throws<FormatException>(() => solver.Solve(Forever));
        domain.Broken = false;
        Assert.Equal(3, solver.Solve(Forever).Order[0]);
    }

    private sealed class LastGoesFirst : IDomain
    {
        internal bool Broken { get; set; }

        public double Construct(int[] order)
        {
            GC.Collect();
            return Broken ? throw new FormatException() : Array.IndexOf(order, 3);
        }

        public void Blame(double[] blame) => blame[3] = 1;
    }
}
