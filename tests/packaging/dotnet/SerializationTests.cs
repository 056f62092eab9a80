using System.Text.Json;
using System.Text.Json.Serialization;
using static Swo.Tests.Fixtures;
using JsonConvert = Newtonsoft.Json.JsonConvert;

namespace Swo.Tests;

[JsonSerializable(typeof(ProblemData))]
internal partial class GeneratedSerializers : JsonSerializerContext;

public class SerializationTests
{
    private static readonly Func<object, object?>[] Trips =
    [
        value => Through(value, JsonSerializerOptions.Default),
        value => Through(value, new(JsonSerializerDefaults.Web) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull }),
        value => JsonConvert.DeserializeObject(JsonConvert.SerializeObject(value), value.GetType()),
    ];

    [Fact]
    public void EveryModelClassComesBackWhole()
    {
        using var problem = Read("whole-format.json");
        var data = problem.ToData();
        data.Jobs[3].Durations["L"] = TimeSpan.FromHours(2);
        Assert.All(
            Trips.Append(value => Through(value, GeneratedSerializers.Default.Options)),
            trip => Assert.Equal(problem.ToJson(), Problem.FromData((ProblemData)trip(data)!).ToJson()));
    }

    [Fact]
    public void TheClassesOfTheFurtherRulesComeBackWhole()
    {
        using var problem = Read("further-rules.json");
        Assert.All(Trips, trip => Assert.Equal(problem.ToJson(), Problem.FromData((ProblemData)trip(problem.ToData())!).ToJson()));
    }

    [Theory]
    [InlineData("""{"Id": "A", "Duration": {}}""")]
    [InlineData("""{"Id": "A", "Duration": "90"}""")]
    [InlineData("""{"Id": "A", "Due": {}}""")]
    [InlineData("""{"Id": "A", "Pin": {}}""")]
    [InlineData("""{"Id": "A", "Running": ["L"]}""")]
    public void AFieldThatLostItsValueIsRefused(string json) => Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Job>(json));

    [Fact]
    public void EveryResultClassComesBackEqual()
    {
        using var store = new Store(PathOf("results.db"));
        using var solver = new Solver(Plant());
        solver.AttachStore(store, "plant");
        using var plan = solver.Best();
        solver.Save();
        using var odd = new Solver(Read("odd-forms.json")).Best();
        using var taught = new Solver(Problem.FromJson("""
            {"now": 100, "lines": [{"id": "L"}], "jobs": [{"id": "A", "duration": 60, "done": {"line": "L", "start": 0, "end": 90}}, {"id": "B", "duration": 60}]}
            """));
        taught.AttachStore(store, "taught");
        using var paced = taught.Best();
        taught.Move("B", "L").Dispose();
        taught.Save();
        using var quote = plan.Quote([new Job("N") { Family = "C001", Duration = 3000, Due = 0, Weight = 1000 }]);
        var (why, diff) = (plan.Explain(), new Diff(plan, quote.Solution(OfferKind.Best)));
        SwoResult[] results =
        [
            plan.Summary, plan.Jobs.First(job => job.Stretches.Count > 0), odd.Unscheduled[0], odd.Violations[0], solver.Progress,
            Library.Options[0], Plant().Check("""{"jobs": [{"id": "?", "line": "?", "start": 0}]}""").Faults[0], diff, diff.Changes[0], Plant().ToCsv()[0],
            why, why.Bottlenecks[0], why.Jobs[0], why.PartsOf(why.Jobs[0])[0], quote.Offer(OfferKind.Best), quote.Displaced(OfferKind.Best)[0],
            new ColoringSolver(new Graph(["a", "b"], [(0, 1)])).Best(), new Ranking { Order = [1, 0], Cost = 2 },
            store.ListPlants()[0], store.GetRun("plant"), store.ListSchedule("plant")[0], store.ListProgress("plant")[0],
            paced.Learned[0], store.ListLearned("taught")[0], store.ListLocks("taught")[0], plan.CostTerms[0], diff.Comparison, diff.Terms[0], diff.Orders[0],
        ];
        Assert.Equal(typeof(SwoResult).Assembly.GetTypes().Where(type => type.BaseType == typeof(SwoResult)).ToHashSet(), [.. results.Select(result => result.GetType())]);
        foreach (var result in results)
        {
            Assert.NotEqual(Activator.CreateInstance(result.GetType()), result);
            foreach (var copy in Trips.Select(trip => (SwoResult)trip(result)!))
            {
                Assert.True(copy == result, $"{result} came back as {copy}");
                Assert.Equal((result.GetHashCode(), result.ToString()), (copy.GetHashCode(), copy.ToString()));
            }
        }
        Assert.Equal(why.ToJson(), ((Explanation)Trips[0](why)!).ToJson());
    }

    private static object? Through(object value, JsonSerializerOptions options) =>
        JsonSerializer.Deserialize(JsonSerializer.Serialize(value, value.GetType(), options), value.GetType(), options);
}
