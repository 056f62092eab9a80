using System.Text.Json.Serialization;
using Swo.Json;

namespace Swo;

/// <summary>An order, or one step of it. What is left null or empty is not given.</summary>
public sealed class Job(string id)
{
    private readonly Fields fields = new();

    internal Job(Fields json) : this(json.Take<string>("id"))
    {
        fields = json;
        (Duration, Lines, Durations) = JobMode.ReadDurations(json);
        Modes = json.TakeObjects("modes", mode => new JobMode(mode));
        foreach (var link in json.TakeList<object>("after") ?? [])
        {
            var parts = new Fields(link as Dictionary<string, object?> ?? new() { ["job"] = link });
            var read = JobLink.Read(parts);
            if (read.HasOnlyLag)
            {
                After[read.Job] = read.Lag;
            }
            else
            {
                Links.Add(read);
            }
        }
        if (json.TakeObject("pin") is { } pin)
        {
            (Pin, PinnedMode) = ((pin.Get<string>("line"), pin.Get<Moment?>("start")), pin.Get<string?>("mode"));
        }
        if (json.TakeObject("running") is { } now)
        {
            Running = (now.Get<string>("line"), now.Get<Duration>("remaining"));
            (RunningMode, RunningSince) = (now.Get<string?>("mode"), now.Get<Moment?>("start"));
        }
        if (json.TakeObject("planned") is { } old)
        {
            (Planned, PlannedMode) = ((old.Get<string>("line"), old.Get<Moment>("start"), old.Get<Moment>("end")), old.Get<string?>("mode"));
        }
        SettingUp = json.TakeObject("setting_up") is { } setup ? (setup.Get<string>("line"), setup.Get<Duration>("remaining")) : null;
        Lock = json.TakeObject("lock") is { } decided ? JobLock.Read(decided) : null;
        if (json.Take<object?>("done") is { } done)
        {
            var made = new Fields(done as Dictionary<string, object?> ?? []);
            (Done, DoneOn, StartedAt, DoneAt) = (true, made.Get<string?>("line"), made.Get<Moment?>("start"), made.Get<Moment?>("end"));
            DoneMode = made.Get<string?>("mode");
        }
    }

    /// <summary>What it is known by, from night to night.</summary>
    public string Id => id;

    /// <summary>Its duration on each of <see cref="Lines"/>.</summary>
    public Duration? Duration { get; set; }

    /// <summary>The lines that can make it in <see cref="Duration"/>. Null means all.</summary>
    public IReadOnlyList<string>? Lines { get; set; }

    /// <summary>Instead of those two: the lines that can make it, each with its own duration.</summary>
    public IDictionary<string, Duration> Durations { get; init; } = new Dictionary<string, Duration>();

    /// <summary>Instead of those three: the ways to make it, of which one is chosen.</summary>
    public IList<JobMode> Modes { get; init; } = [];

    /// <summary>The room that it takes in a load of a batch line; 1 unless given.</summary>
    public double? Size { get => fields.Get<double?>("size"); set => fields.Set("size", value); }

    /// <summary>The longest that its load may take.</summary>
    public Duration? MaxDuration { get => fields.Get<Duration?>("max_duration"); set => fields.Set("max_duration", value); }

    /// <summary>What changeovers depend on.</summary>
    public string? Family { get => fields.Get<string?>("family"); set => fields.Set("family", value); }

    /// <summary>The order that it is a step of, for reports. It does not link jobs.</summary>
    public string? Order { get => fields.Get<string?>("order"); set => fields.Set("order", value); }

    /// <summary>The route of its <see cref="Order"/> that it belongs to. Of an order's routes, one is chosen.</summary>
    public string? Route { get => fields.Get<string?>("route"); set => fields.Set("route", value); }

    /// <summary>Further values that changeover tables can read.</summary>
    public IDictionary<string, string> Attributes { get => fields.GetMap<string>("attributes"); init => fields.SetMap("attributes", value); }

    /// <summary>Its earliest start.</summary>
    public Moment? Release { get => fields.Get<Moment?>("release"); set => fields.Set("release", value); }

    /// <summary>Ending later costs.</summary>
    public Moment? Due { get => fields.Get<Moment?>("due"); set => fields.Set("due", value); }

    /// <summary>Ending later is a violation.</summary>
    public Moment? Deadline { get => fields.Get<Moment?>("deadline"); set => fields.Set("deadline", value); }

    /// <summary>What its lateness weighs; 1 unless given.</summary>
    public double? Weight { get => fields.Get<double?>("weight"); set => fields.Set("weight", value); }

    /// <summary>What its earliness weighs; <see cref="Weight"/> unless given.</summary>
    public double? EarlyWeight { get => fields.Get<double?>("early_weight"); set => fields.Set("early_weight", value); }

    /// <summary>It may be left out at this price.</summary>
    public double? SkipCost { get => fields.Get<double?>("skip_cost"); set => fields.Set("skip_cost", value); }

    /// <summary>Whether it must fit in one open stretch.</summary>
    public bool? Uninterrupted { get => fields.Get<bool?>("uninterrupted"); set => fields.Set("uninterrupted", value); }

    /// <summary>The jobs that must end first, each with the lag after it.</summary>
    public IDictionary<string, Duration> After { get; init; } = new Dictionary<string, Duration>();

    /// <summary>Its further predecessors: those whose links say more than a lag.</summary>
    public IList<JobLink> Links { get; init; } = [];

    /// <summary>The materials that it takes at its start.</summary>
    public IDictionary<string, double> Uses { get => fields.GetMap<double>("uses"); init => fields.SetMap("uses", value); }

    /// <summary>The materials that it adds at its end.</summary>
    public IDictionary<string, double> Makes { get => fields.GetMap<double>("makes"); init => fields.SetMap("makes", value); }

    /// <summary>The resources that it holds while it runs.</summary>
    public IDictionary<string, long> Needs { get => fields.GetMap<long>("needs"); init => fields.SetMap("needs", value); }

    /// <summary>Fixes its line and, if given, its start.</summary>
    [JsonConverter(typeof(PairConverter<string, Moment?>))]
    public (string Line, Moment? Start)? Pin { get; set; }

    /// <summary>With <see cref="Pin"/>: fixes its mode.</summary>
    public string? PinnedMode { get; set; }

    /// <summary>What a planner has decided about it.</summary>
    public JobLock? Lock { get; set; }

    /// <summary>Its changeover is under way.</summary>
    [JsonConverter(typeof(PairConverter<string, Duration>))]
    public (string Line, Duration Remaining)? SettingUp { get; set; }

    /// <summary>It is on a line now.</summary>
    [JsonConverter(typeof(PairConverter<string, Duration>))]
    public (string Line, Duration Remaining)? Running { get; set; }

    /// <summary>With <see cref="Running"/>: its mode.</summary>
    public string? RunningMode { get; set; }

    /// <summary>With <see cref="Running"/>: when work on it began.</summary>
    public Moment? RunningSince { get; set; }

    /// <summary>It is finished.</summary>
    public bool? Done { get; set; }

    /// <summary>It was finished then.</summary>
    public Moment? DoneAt { get; set; }

    /// <summary>With <see cref="DoneAt"/>: the line that made it, which is then set up for it.</summary>
    public string? DoneOn { get; set; }

    /// <summary>With <see cref="DoneOn"/>: when work on it began. A store then learns the line's pace from it.</summary>
    public Moment? StartedAt { get; set; }

    /// <summary>With <see cref="DoneOn"/>: the mode in which it was made.</summary>
    public string? DoneMode { get; set; }

    /// <summary>Where the last published plan had it. A store fills this in.</summary>
    [JsonConverter(typeof(TripleConverter<string, Moment, Moment>))]
    public (string Line, Moment Start, Moment End)? Planned { get; set; }

    /// <summary>With <see cref="Planned"/>: its mode there.</summary>
    public string? PlannedMode { get; set; }

    /// <summary>Any JSON of yours. It comes back in the solution.</summary>
    public string? Meta { get => fields.Get<string?>("meta"); set => fields.Set("meta", value); }

    /// <summary>Its id.</summary>
    public override string ToString() => $"Job {id}";

    internal static Job? FindIn(ProblemHandle problem, string id)
    {
        using var text = Api.ProblemJobToJson(problem, id ?? throw new ArgumentNullException(nameof(id)));
        return text.IsInvalid ? null : new(JsonTree.ReadProblem(Api.TextData(text)!));
    }

    // No lambdas here, since they would be allocated for each of many thousand jobs.
    internal void WriteTo(BuilderHandle to)
    {
        var target = new Target(to, "job", id);
        WriteDurations(target);
        fields.WriteTo(target);
        if (After.Count + Links.Count > 0)
        {
            WriteLinks(target);
        }
        if (Pin is { } pin)
        {
            Api.BuilderSetJobPin(to, id, pin.Line, pin.Start);
        }
        if (Planned is { } planned)
        {
            Api.BuilderSetJobPlanned(to, id, planned.Line, planned.Start, planned.End);
        }
        Lock?.WriteTo(target);
        WriteProgress(target);
        WriteModesInUse(to);
    }

    private void WriteDurations(Target to)
    {
        JobMode.RequireOneForm(to, Duration, Lines, Durations);
        if (Modes.Count > 0 && (Duration is not null || Durations.Count > 0))
        {
            throw new SwoException(Status.Input, $"{to}: give either Modes or its own durations", "");
        }
        if (Duration is { } duration)
        {
            Api.BuilderSetJobDuration(to.Builder, id, to.Units(duration), Lines, Lines?.Count ?? 0);
        }
        else if (Durations.Count > 0)
        {
            Api.BuilderSetJobDurations(to.Builder, id, Durations.Keys.ToArray(), to.Units(Durations.Values), Durations.Count);
        }
        else if (Modes.Count > 0)
        {
            Api.BuilderClearModes(to.Builder, id);
            foreach (var mode in Modes)
            {
                mode.WriteTo(to);
            }
        }
    }

    private void WriteLinks(Target to)
    {
        foreach (var earlier in After.Keys.Concat(Links.Select(link => link.Job)))
        {
            Api.BuilderRemoveJobAfter(to.Builder, id, earlier);
        }
        foreach (var earlier in After)
        {
            Api.BuilderAddJobAfter(to.Builder, id, earlier.Key, to.Units(earlier.Value));
        }
        foreach (var link in Links)
        {
            link.WriteTo(to);
        }
    }

    private void WriteProgress(Target to)
    {
        if (Running is { } running)
        {
            Api.BuilderSetJobRunning(to.Builder, id, running.Line, to.Units(running.Remaining));
        }
        if (SettingUp is { } setup)
        {
            Api.BuilderSetJobSettingUp(to.Builder, id, setup.Line, to.Units(setup.Remaining));
        }
        if (RunningSince is not null)
        {
            Api.BuilderSetRunningStart(to.Builder, id, RunningSince);
        }
        if (RunningMode is not null)
        {
            Api.BuilderSetRunningMode(to.Builder, id, RunningMode);
        }
        if (Done != false && (DoneOn is not null || StartedAt is not null))
        {
            Api.BuilderSetJobDoneOn(to.Builder, id, DoneOn, StartedAt, DoneAt);
        }
        else if (Done is not null || DoneAt is not null)
        {
            Api.BuilderSetJobDone(to.Builder, id, Done == false ? 0 : 1, DoneAt);
        }
    }

    private void WriteModesInUse(BuilderHandle to)
    {
        if (PinnedMode is not null)
        {
            Api.BuilderSetPinMode(to, id, PinnedMode);
        }
        if (DoneMode is not null && Done != false)
        {
            Api.BuilderSetDoneMode(to, id, DoneMode);
        }
        if (PlannedMode is not null)
        {
            Api.BuilderSetPlannedMode(to, id, PlannedMode);
        }
    }
}
