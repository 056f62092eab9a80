using Google.OrTools.Sat;

internal sealed record Job(string Id, long Release, long? Due, long Weight, long? Deadline, long? SkipCost, Link[] After);

internal sealed record Link(int Job, long Lag);

internal sealed record Line(string Id, int[] Jobs, long[] Durations, long[][] Setups);

internal sealed record Placement(string Id, string Line, long Start);

internal sealed record Plant(Job[] Jobs, Line[] Lines, long Tardiness, long SetupTime, long Makespan, Placement[] Hint);

/// <summary>Optional intervals that may not overlap, and a circuit for each line that has changeovers. Every variable is hinted.</summary>
internal sealed class PlantModel
{
    private readonly Plant plant;
    private readonly Dictionary<string, Placement> hints;
    private readonly LinearExprBuilder cost = LinearExpr.NewBuilder();
    private readonly List<(IntVar Start, IntVar End, long HintedEnd, Dictionary<string, BoolVar> On)> jobs = [];

    public PlantModel(Plant plant)
    {
        this.plant = plant;
        hints = plant.Hint.ToDictionary(placement => placement.Id);
        var horizon = (2 * plant.Hint.Max(placement => placement.Start)) + plant.Lines.Max(line => line.Durations.DefaultIfEmpty().Max());
        for (var index = 0; index < plant.Jobs.Length; index++)
        {
            AddJob(index, horizon);
        }
        foreach (var line in plant.Lines.Where(line => line.Jobs.Length > 0))
        {
            AddLine(line);
        }
        foreach (var (job, variables) in plant.Jobs.Zip(jobs))
        {
            Array.ForEach(job.After, link => Model.Add(variables.Start >= jobs[link.Job].End + link.Lag));
        }
        if (plant.Makespan > 0)
        {
            var makespan = Integer(0, horizon, jobs.Max(job => job.HintedEnd));
            Model.AddMaxEquality(makespan, jobs.Select(job => job.End));
            cost.AddTerm(makespan, plant.Makespan);
        }
        Model.Minimize(cost);
    }

    public CpModel Model { get; } = new();

    public IEnumerable<Placement> Read(CpSolverSolutionCallback solution) =>
        plant.Jobs.Zip(jobs).SelectMany(pair => pair.Second.On.Where(line => solution.BooleanValue(line.Value))
            .Select(line => new Placement(pair.First.Id, line.Key, solution.Value(pair.Second.Start))));

    private IntVar Integer(long least, long most, long hint)
    {
        var variable = Model.NewIntVar(least, most, "");
        Model.AddHint(variable, hint);
        return variable;
    }

    private BoolVar Boolean(bool hint)
    {
        var variable = Model.NewBoolVar("");
        Model.AddHint(variable, hint ? 1 : 0);
        return variable;
    }

    private void AddJob(int index, long horizon)
    {
        var job = plant.Jobs[index];
        var hint = hints.GetValueOrDefault(job.Id);
        var durations = plant.Lines.Where(line => line.Jobs.Contains(index))
            .ToDictionary(line => line.Id, line => line.Durations[Array.IndexOf(line.Jobs, index)]);
        var hintedEnd = hint is null ? job.Release : hint.Start + durations[hint.Line];
        var start = Integer(job.Release, job.Deadline ?? horizon, hint?.Start ?? job.Release);
        var end = Integer(job.Release, job.Deadline ?? horizon, hintedEnd);
        var on = durations.Keys.ToDictionary(line => line, line => Boolean(line == hint?.Line));
        Model.Add(end == start + LinearExpr.WeightedSum(on.Values, durations.Values));
        List<ILiteral> choices = [.. on.Values];
        if (job.SkipCost is { } price)
        {
            var skipped = Boolean(hint is null);
            choices.Add(skipped);
            cost.AddTerm(skipped, price);
        }
        Model.AddExactlyOne(choices);
        if (job.Due is { } due)
        {
            var late = Integer(0, horizon, Math.Max(0, hintedEnd - due));
            Model.Add(late >= end - due);
            cost.AddTerm(late, plant.Tardiness * job.Weight);
        }
        jobs.Add((start, end, hintedEnd, on));
    }

    private void AddLine(Line line)
    {
        Model.AddNoOverlap(line.Jobs.Select((job, place) =>
            Model.NewOptionalFixedSizeIntervalVar(jobs[job].Start, line.Durations[place], jobs[job].On[line.Id], "")));
        if (line.Setups.All(row => row.All(setup => setup == 0)))
        {
            return;
        }
        var depot = line.Jobs.Length;
        var hinted = Enumerable.Range(0, depot).Where(place => hints.GetValueOrDefault(plant.Jobs[line.Jobs[place]].Id)?.Line == line.Id)
            .OrderBy(place => hints[plant.Jobs[line.Jobs[place]].Id].Start).ToArray();
        var hintedArcs = hinted.Prepend(depot).Zip(hinted.Append(depot)).ToHashSet();
        var circuit = Model.AddCircuit();
        for (var from = 0; from <= depot; from++)
        {
            circuit.AddArc(from, depot, Boolean(hintedArcs.Contains((from, depot))));
            for (var to = 0; to < depot; to++)
            {
                var (next, setup) = (jobs[line.Jobs[to]], line.Setups[from][to]);
                if (from == to)
                {
                    circuit.AddArc(to, to, next.On[line.Id].Not());
                }
                else if (setup >= 0)
                {
                    var arc = Boolean(hintedArcs.Contains((from, to)));
                    circuit.AddArc(from, to, arc);
                    Model.Add(from == depot ? next.Start >= setup : next.Start >= jobs[line.Jobs[from]].End + setup).OnlyEnforceIf(arc);
                    cost.AddTerm(arc, plant.SetupTime * setup);
                }
            }
        }
    }
}
