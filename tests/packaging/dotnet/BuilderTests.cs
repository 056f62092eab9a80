using static Swo.Tests.Fixtures;

namespace Swo.Tests;

public class BuilderTests
{
    private static readonly TimeSpan NoWholeUnit = TimeSpan.FromSeconds(90);

    [Fact]
    public void ACallThatFailsChangesNothing()
    {
        using var builder = new ProblemBuilder(Read("whole-format.json"));
        var before = builder.Build().ToJson();
        Action[] calls =
        [
            () => builder.Change(new Job("C") { Family = "z", After = { ["A"] = NoWholeUnit } }),
            () => builder.Change(new Job("C") { Weight = 5, Meta = "{" }),
            () => builder.Change(new Job("C") { Weight = 5, Attributes = { ["k"] = "\0" } }),
            () => builder.Change(new Line("L") { InitialFamily = "z", Closed = { new(50, 60) }, Meta = "{" }),
            () => builder.Change(new WorkCalendar("c") { Weekly = { (Days.Friday, default, default), (0, default, default) } }),
            () => builder.Add(new WorkCalendar("d") { Weekly = { (0, default, default) } }),
            () => builder.Add(new ChangeoverTable { Rules = { ("a", null!, new(1)) } }),
            () => builder.Change(new PlantResource("S") { Capacity = 1, Shifts = { new("c", 1) } }),
            () => builder.Change(new Job("C") { Links = { new("B") { MaxLag = NoWholeUnit } } }),
            () => builder.Add(new Job("C") { Weight = 5 }),
        ];
        foreach (var call in calls)
        {
            Assert.ThrowsAny<Exception>(call);
            Assert.Equal(before, builder.Build().ToJson());
        }
    }

    [Fact]
    public void AJobThatFailsToBeAddedLeavesTheLinksToIt()
    {
        using var builder = new ProblemBuilder().Add(new Line("L")).Add(new Job("B") { Duration = 1, After = { ["A"] = 0 } });
        Assert.Throws<SwoException>(() => builder.Add(new Job("A") { Meta = "{" }));
        Assert.Equal(["A"], builder.Add(new Job("A") { Duration = 1 }).Build().ToData().Jobs[0].After.Keys);
    }

    [Fact]
    public void EveryFieldCanBeCleared()
    {
        static T[] All<T>() => [.. typeof(T).GetProperties().Select(field => (T)field.GetValue(null)!)];

        using var builder = new ProblemBuilder(Read("whole-format.json")).Clear("C", JobField.Due);
        Assert.Equal((null, 2), builder.Build().ToData().Jobs[3] is var job ? (job.Due, job.Weight) : default);
        builder.Clear("C", All<JobField>()).Clear("L", All<LineField>()).Patch("""[{"op": "change", "problem": {"changeovers": null}}]""");
        var json = string.Concat(builder.Build().ToJson().Where(c => c != ' '));
        Assert.Contains("""{"id":"C","durations":{"L":120}}""", json);
        Assert.Contains("""{"id":"L"}""", json);
        Assert.Contains("\"C\"", Assert.Throws<SwoException>(() => builder.Clear("c", JobField.Due)).Message);
    }

    [Theory]
    [InlineData(typeof(Job), typeof(JobField))]
    [InlineData(typeof(Line), typeof(LineField))]
    public void EveryFieldThatCCanSetHasItsProperty(Type model, Type fields) =>
        Assert.Empty(fields.GetProperties().Select(field => field.Name).Except(model.GetProperties().Select(property => property.Name)));

    [Fact]
    public void AProblemIsReadBack()
    {
        using var problem = Read("whole-format.json");
        var data = problem.ToData();
        Assert.Equal(("Europe/Berlin", TimeUnit.Minute, 3.0), (data.Zone, data.Unit, data.Objective[Term.LateJobs]));
        var job = data.Jobs[3];
        Assert.Equal(("a", "2026-03-03", 120, 2.0, 4, 1), (job.Family, job.Due?.Date, job.Durations["L"].Units, job.Weight, job.After["A"].Units, job.Needs["R"]));
        Assert.True(data.Changeovers[0].Rules[0].Changeover.IsForbidden);
        Assert.Equal(problem.ToJson(), Problem.FromData(data).ToJson());
        Assert.Equal(Plant().ToJson(), Problem.FromData(Plant().ToData()).ToJson());
    }

    [Fact]
    public void FormsThatTheClassesLackKeepTheirMeaning()
    {
        using var problem = Read("odd-forms.json");
        var data = problem.ToData();
        Assert.Equal("x", data.Jobs[1].Attributes["meta"]);
        Assert.Equal(WithoutStats(new Solver(problem).Best().ToJson()), WithoutStats(new Solver(Problem.FromData(data)).Best().ToJson()));
    }

    [Fact]
    public void ErrorsSpeakOfCSharp()
    {
        using var builder = new ProblemBuilder();
        using var solver = new Solver(Plant());
        (Action Call, string Words)[] cases =
        [
            (() => builder.Add(new WorkCalendar("c") { Weekly = { (0, default, default) } }), "Days.Monday"),
            (() => builder.Add(new Job(null!)), "must not be null"),
            (() => builder.SetTime(5), "must be a date"),
            (() => builder.Add(new Line("L") { AvailableFrom = DateTime.Now }).Build(), "SetTime"),
            (() => _ = new Store("x", (StoreMode)9), "StoreMode"),
            (() => solver.Solve(TimeSpan.FromSeconds(-2)), "Timeout.InfiniteTimeSpan"),
            (() => solver.Best().Quote([new Job("N") { Family = "C001", Duration = 1 }]).Offer((OfferKind)9), "OfferKind.Best"),
        ];
        Assert.All(cases, test => Assert.Contains(test.Words, Assert.Throws<SwoException>(test.Call).Message));
    }
}
