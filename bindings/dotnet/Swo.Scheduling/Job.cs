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
        (Duration, Lines) = (json.Take<Duration?>("duration"), json.TakeList<string>("lines"));
        if (json.Take<object?>("durations") is { } durations)
        {
            Durations = Fields.MapOf<Duration>(durations);
            // No line can make it. Empty Durations would mean that none are given.
            (Duration, Lines) = Durations.Count == 0 ? (0, []) : (Duration, Lines);
        }
        foreach (var link in json.TakeList<object>("after") ?? [])
        {
            var parts = new Fields(link as Dictionary<string, object?> ?? new() { ["job"] = link });
            var read = JobLink.Read(parts);
            if (read.MaxLag is null && !read.FromStart)
            {
                After[read.Job] = read.Lag;
            }
            else
            {
                Links.Add(read);
            }
        }
        Pin = json.TakeObject("pin") is { } pin ? (pin.Get<string>("line"), pin.Get<Moment?>("start")) : null;
        Running = json.TakeObject("running") is { } now ? (now.Get<string>("line"), now.Get<Duration>("remaining")) : null;
        Planned = json.TakeObject("planned") is { } old ? (old.Get<string>("line"), old.Get<Moment>("start"), old.Get<Moment>("end")) : null;
        if (json.Take<object?>("done") is { } done)
        {
            var made = new Fields(done as Dictionary<string, object?> ?? []);
            (Done, DoneOn, StartedAt, DoneAt) = (true, made.Get<string?>("line"), made.Get<Moment?>("start"), made.Get<Moment?>("end"));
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

    /// <summary>What changeovers depend on.</summary>
    public string? Family { get => fields.Get<string?>("family"); set => fields.Set("family", value); }

    /// <summary>The order that it is a step of, for reports. It does not link jobs.</summary>
    public string? Order { get => fields.Get<string?>("order"); set => fields.Set("order", value); }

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

    /// <summary>Its further predecessors: those whose links have a longest lag, or count from the start.</summary>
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

    /// <summary>It is on a line now.</summary>
    [JsonConverter(typeof(PairConverter<string, Duration>))]
    public (string Line, Duration Remaining)? Running { get; set; }

    /// <summary>It is finished.</summary>
    public bool? Done { get; set; }

    /// <summary>It was finished then.</summary>
    public Moment? DoneAt { get; set; }

    /// <summary>With <see cref="DoneAt"/>: the line that made it, which is then set up for it.</summary>
    public string? DoneOn { get; set; }

    /// <summary>With <see cref="DoneOn"/>: when work on it began. A store then learns the line's pace from it.</summary>
    public Moment? StartedAt { get; set; }

    /// <summary>Where the last published plan had it. A store fills this in.</summary>
    [JsonConverter(typeof(TripleConverter<string, Moment, Moment>))]
    public (string Line, Moment Start, Moment End)? Planned { get; set; }

    /// <summary>Any JSON of yours. It comes back in the solution.</summary>
    public string? Meta { get => fields.Get<string?>("meta"); set => fields.Set("meta", value); }

    /// <summary>Its id.</summary>
    public override string ToString() => $"Job {id}";

    internal void WriteTo(BuilderHandle to)
    {
        var target = new Target(to, "job", id);
        if ((Duration is not null && Durations.Count > 0) || (Lines is not null && Duration is null))
        {
            throw new SwoException(Status.Input, $"{target}: give either Durations, or Duration with or without Lines", "");
        }
        Duration.IfGiven(value => Api.BuilderSetJobDuration(to, id, target.Units(value), Lines, Lines?.Count ?? 0));
        if (Durations.Count > 0)
        {
            Api.BuilderSetJobDurations(to, id, [.. Durations.Keys], [.. Durations.Values.Select(target.Units)], Durations.Count);
        }
        fields.WriteTo(target);
        After.ForEach((job, _) => Api.BuilderRemoveJobAfter(to, id, job));
        foreach (var link in Links)
        {
            Api.BuilderRemoveJobAfter(to, id, link.Job);
        }
        After.ForEach((job, lag) => Api.BuilderAddJobAfter(to, id, job, target.Units(lag)));
        foreach (var link in Links)
        {
            link.WriteTo(target);
        }
        Pin.IfGiven(value => Api.BuilderSetJobPin(to, id, value.Line, value.Start));
        Running.IfGiven(value => Api.BuilderSetJobRunning(to, id, value.Line, target.Units(value.Remaining)));
        (Done ?? (DoneAt is null ? null : true)).IfGiven(value => Api.BuilderSetJobDone(to, id, value ? 1 : 0, DoneAt));
        if (Done != false && (DoneOn is not null || StartedAt is not null))
        {
            Api.BuilderSetJobDoneOn(to, id, DoneOn, StartedAt, DoneAt);
        }
        Planned.IfGiven(value => Api.BuilderSetJobPlanned(to, id, value.Line, value.Start, value.End));
    }
}
