namespace Swo;

/// <summary>One way to make a job, such as by one operator or another.</summary>
public sealed class JobMode(string id)
{
    internal JobMode(Fields json) : this(json.Get<string>("id"))
    {
        (Duration, Lines, Durations) = ReadDurations(json);
        (Needs, Cost) = (json.GetMap<long>("needs"), json.Get<double>("cost"));
    }

    /// <summary>What it is known by, among the modes of its job.</summary>
    public string Id => id;

    /// <summary>Its duration on each of <see cref="Lines"/>.</summary>
    public Duration? Duration { get; set; }

    /// <summary>The lines that can make it in <see cref="Duration"/>. Null means all.</summary>
    public IReadOnlyList<string>? Lines { get; set; }

    /// <summary>Instead of those two: the lines that can make it, each with its own duration.</summary>
    public IDictionary<string, Duration> Durations { get; init; } = new Dictionary<string, Duration>();

    /// <summary>The resources that it holds, beside those of the job.</summary>
    public IDictionary<string, long> Needs { get; init; } = new Dictionary<string, long>();

    /// <summary>Money for choosing it.</summary>
    public double Cost { get; set; }

    /// <summary>Its id.</summary>
    public override string ToString() => $"JobMode {id}";

    /// <summary>Of a job or a mode.</summary>
    internal static (Duration?, IReadOnlyList<string>?, IDictionary<string, Duration>) ReadDurations(Fields json)
    {
        var (duration, lines, given) = (json.Take<Duration?>("duration"), json.TakeList<string>("lines"), json.Take<object?>("durations"));
        var durations = Fields.MapOf<Duration>(given);
        // No line can make it. Empty Durations would mean that none are given.
        return given is not null && durations.Count == 0 ? (0, [], durations) : (duration, lines, durations);
    }

    internal static void RequireOneForm(Target job, Duration? duration, IReadOnlyList<string>? lines, IDictionary<string, Duration> durations)
    {
        if ((duration is not null && durations.Count > 0) || (lines is not null && duration is null))
        {
            throw new SwoException(Status.Input, $"{job}: give either Durations, or Duration with or without Lines", "");
        }
    }

    internal void WriteTo(Target job)
    {
        RequireOneForm(job, Duration, Lines, Durations);
        Api.BuilderAddMode(job.Builder, job.Id, id, Cost);
        if (Duration is { } duration)
        {
            Api.BuilderSetModeDuration(job.Builder, job.Id, id, job.Units(duration), Lines, Lines?.Count ?? 0);
        }
        else if (Durations.Count > 0)
        {
            Api.BuilderSetModeDurations(job.Builder, job.Id, id, Durations.Keys.ToArray(), job.Units(Durations.Values), Durations.Count);
        }
        foreach (var need in Needs)
        {
            Api.BuilderSetModeNeed(job.Builder, job.Id, id, need.Key, need.Value);
        }
    }
}
