namespace Swo;

/// <summary>Until when an earlier job keeps its line for a later one.</summary>
public enum LinkHold
{
    /// <summary>It leaves at its own end.</summary>
    None,
    /// <summary>Until the later job starts.</summary>
    Start,
    /// <summary>Until the later job ends.</summary>
    End,
}

/// <summary>How a job waits for an earlier one.</summary>
public sealed class JobLink(string job)
{
    /// <summary>The earlier job.</summary>
    public string Job => job;

    /// <summary>The least time until the later job starts.</summary>
    public Duration Lag { get; set; }

    /// <summary>The most elapsed time. Starting later is a violation.</summary>
    public Duration? MaxLag { get; set; }

    /// <summary>Both count from the earlier job's start, so the two may overlap. The later one does not end first.</summary>
    public bool FromStart { get; set; }

    /// <summary>The earlier job keeps its line until then.</summary>
    public LinkHold Hold { get; set; }

    /// <summary>The id of a calendar whose open time <see cref="Lag"/> counts. Without one it is elapsed time.</summary>
    public string? Calendar { get; set; }

    internal bool HasOnlyLag => MaxLag is null && !FromStart && Hold == LinkHold.None && Calendar is null;

    /// <summary>The earlier job.</summary>
    public override string ToString() => $"JobLink to {job}";

    internal static JobLink Read(Fields json) => new(json.Get<string>("job"))
    {
        Lag = json.Get<Duration>("lag"),
        MaxLag = json.Get<Duration?>("max_lag"),
        FromStart = json.Get<string?>("from") == "start",
        Hold = Wording.Member<LinkHold>(json.Get<string?>("hold") ?? "none"),
        Calendar = json.Get<string?>("calendar"),
    };

    internal void WriteTo(Target later)
    {
        Api.BuilderAddLink(later.Builder, later.Id, job, later.Units(Lag), MaxLag is { } most ? later.Units(most) : long.MaxValue, FromStart ? "start" : null);
        if (Hold != LinkHold.None)
        {
            Api.BuilderSetLinkHold(later.Builder, later.Id, job, Wording.NameOf(Hold));
        }
        if (Calendar is not null)
        {
            Api.BuilderSetLinkCalendar(later.Builder, later.Id, job, Calendar);
        }
    }
}
