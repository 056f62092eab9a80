namespace Swo;

/// <summary>An order, or one step of it. What is left null or empty is not given.</summary>
public sealed class Job(string id)
{
    /// <summary>What it is known by, from night to night.</summary>
    public string Id => id;

    /// <summary>Its duration on each of <see cref="Lines"/>.</summary>
    public Duration? Duration { get; set; }

    /// <summary>The lines that can make it in <see cref="Duration"/>. Null means all.</summary>
    public IReadOnlyList<string>? Lines { get; set; }

    /// <summary>Instead of those two: the lines that can make it, each with its own duration.</summary>
    public IDictionary<string, Duration> Durations { get; } = new Dictionary<string, Duration>();

    /// <summary>What changeovers depend on.</summary>
    public string? Family { get; set; }

    /// <summary>Further values that changeover tables can read.</summary>
    public IDictionary<string, string> Attributes { get; } = new Dictionary<string, string>();

    /// <summary>Its earliest start.</summary>
    public Moment? Release { get; set; }

    /// <summary>Ending later costs.</summary>
    public Moment? Due { get; set; }

    /// <summary>Ending later is a violation.</summary>
    public Moment? Deadline { get; set; }

    /// <summary>What its lateness weighs; 1 unless given.</summary>
    public double? Weight { get; set; }

    /// <summary>It may be left out at this price.</summary>
    public double? SkipCost { get; set; }

    /// <summary>Whether it must fit in one open stretch.</summary>
    public bool? Uninterrupted { get; set; }

    /// <summary>The jobs that must end first, each with the lag after it.</summary>
    public IDictionary<string, Duration> After { get; } = new Dictionary<string, Duration>();

    /// <summary>The resources that it holds while it runs.</summary>
    public IDictionary<string, long> Needs { get; } = new Dictionary<string, long>();

    /// <summary>Fixes its line and, if given, its start.</summary>
    public (string Line, Moment? Start)? Pin { get; set; }

    /// <summary>It is on a line now.</summary>
    public (string Line, Duration Remaining)? Running { get; set; }

    /// <summary>It is finished.</summary>
    public bool? Done { get; set; }

    /// <summary>It was finished then.</summary>
    public Moment? DoneAt { get; set; }

    /// <summary>Where the last published plan had it. A store fills this in.</summary>
    public (string Line, Moment Start, Moment End)? Planned { get; set; }

    /// <summary>Any JSON of yours. It comes back in the solution.</summary>
    public string? Meta { get; set; }

    internal void WriteTo(BuilderHandle to)
    {
        long Units(Duration duration) => duration.In(to, $"job \"{id}\"");

        if ((Duration is not null && Durations.Count > 0) || (Lines is not null && Duration is null))
        {
            throw new SwoException(Status.Input, $"job \"{id}\": give either Durations, or Duration with or without Lines", "");
        }
        Duration.IfGiven(value => Api.BuilderSetJobDuration(to, id, Units(value), Lines, Lines?.Count ?? 0));
        if (Durations.Count > 0)
        {
            Api.BuilderSetJobDurations(to, id, [.. Durations.Keys], [.. Durations.Values.Select(Units)], Durations.Count);
        }
        Family.IfGiven(value => Api.BuilderSetJobFamily(to, id, value));
        Attributes.ForEach((name, value) => Api.BuilderSetJobAttribute(to, id, name, value));
        Release.IfGiven(value => Api.BuilderSetJobRelease(to, id, value));
        Due.IfGiven(value => Api.BuilderSetJobDue(to, id, value));
        Deadline.IfGiven(value => Api.BuilderSetJobDeadline(to, id, value));
        Weight.IfGiven(value => Api.BuilderSetJobWeight(to, id, value));
        SkipCost.IfGiven(value => Api.BuilderSetJobSkipCost(to, id, value));
        Uninterrupted.IfGiven(value => Api.BuilderSetJobUninterrupted(to, id, value ? 1 : 0));
        After.ForEach((job, _) => Api.BuilderRemoveJobAfter(to, id, job));
        After.ForEach((job, lag) => Api.BuilderAddJobAfter(to, id, job, Units(lag)));
        Needs.ForEach((resource, amount) => Api.BuilderSetJobNeed(to, id, resource, amount));
        Pin.IfGiven(value => Api.BuilderSetJobPin(to, id, value.Line, value.Start));
        Running.IfGiven(value => Api.BuilderSetJobRunning(to, id, value.Line, Units(value.Remaining)));
        (Done ?? (DoneAt is null ? null : true)).IfGiven(value => Api.BuilderSetJobDone(to, id, value ? 1 : 0, DoneAt));
        Planned.IfGiven(value => Api.BuilderSetJobPlanned(to, id, value.Line, value.Start, value.End));
        Meta.IfGiven(value => Api.BuilderSetJobMeta(to, id, value));
    }
}
