namespace Swo;

/// <summary>A production line, which by default makes one job at a time. What is left null or empty is not given.</summary>
public sealed class Line(string id)
{
    private readonly Fields fields = new();

    internal Line(Fields json) : this(json.Take<string>("id"))
    {
        (fields, Closed) = (json, json.TakeObjects("closed", Period.Read));
        Cleaning = json.TakeObject("cleaning") is { } cleaning ? LineCleaning.Read(cleaning) : null;
    }

    /// <summary>What it is known by, from night to night.</summary>
    public string Id => id;

    /// <summary>Nothing starts on it earlier.</summary>
    public Moment? AvailableFrom { get => fields.Get<Moment?>("available_from"); set => fields.Set("available_from", value); }

    /// <summary>The family that it is set up for now.</summary>
    public string? InitialFamily { get => fields.Get<string?>("initial_family"); set => fields.Set("initial_family", value); }

    /// <summary>The attributes that it is set up for now.</summary>
    public IDictionary<string, string> InitialAttributes { get => fields.GetMap<string>("initial_attributes"); init => fields.SetMap("initial_attributes", value); }

    /// <summary>The id of its calendar. Without one it is always open.</summary>
    public string? Calendar { get => fields.Get<string?>("calendar"); set => fields.Set("calendar", value); }

    /// <summary>Its own stoppages.</summary>
    public IList<Period> Closed { get; init; } = [];

    /// <summary>Money for each unit of a job's duration on it.</summary>
    public double? CostPerUnit { get => fields.Get<double?>("cost_per_unit"); set => fields.Set("cost_per_unit", value); }

    /// <summary>A job takes its duration divided by this here. Null means what a store has learned, or 1.</summary>
    public double? Efficiency { get => fields.Get<double?>("efficiency"); set => fields.Set("efficiency", value); }

    /// <summary>The standard deviation of actual work over its mean, from 0 to 1. Null means the problem's, what a store has learned, or 0.</summary>
    public double? Variability { get => fields.Get<double?>("variability"); set => fields.Set("variability", value); }

    /// <summary>Whether the longest of its changeover tables counts, rather than their sum.</summary>
    public bool? ParallelChangeovers { get => fields.Get<bool?>("parallel_changeovers"); set => fields.Set("parallel_changeovers", value); }

    /// <summary>Whether a changeover must fit in one open stretch.</summary>
    public bool? UninterruptedSetups { get => fields.Get<bool?>("uninterrupted_setups"); set => fields.Set("uninterrupted_setups", value); }

    /// <summary>The resources that its changeovers hold.</summary>
    public IDictionary<string, long> SetupNeeds { get => fields.GetMap<long>("setup_needs"); init => fields.SetMap("setup_needs", value); }

    /// <summary>Whether it makes any number of jobs at once, as a subcontractor does.</summary>
    public bool? Unlimited { get => fields.Get<bool?>("unlimited"); set => fields.Set("unlimited", value); }

    /// <summary>It is cleaned after so much work.</summary>
    public LineCleaning? Cleaning { get; set; }

    /// <summary>It makes loads of up to this size, as a furnace does.</summary>
    public double? BatchCapacity { get => fields.Get<double?>("batch_capacity"); set => fields.Set("batch_capacity", value); }

    /// <summary>Any JSON of yours.</summary>
    public string? Meta { get => fields.Get<string?>("meta"); set => fields.Set("meta", value); }

    /// <summary>Its id.</summary>
    public override string ToString() => $"Line {id}";

    internal void WriteTo(BuilderHandle to)
    {
        foreach (var period in Closed)
        {
            Api.BuilderRemoveLineClosed(to, id, period.From);
        }
        var target = new Target(to, "line", id);
        fields.WriteTo(target);
        Cleaning?.WriteTo(target);
        foreach (var period in Closed)
        {
            Api.BuilderAddLineClosed(to, id, period.From, period.To);
        }
    }
}

/// <summary>A line's periodic cleaning.</summary>
public sealed class LineCleaning(Duration every, Duration time)
{
    /// <summary>The most work between two cleanings.</summary>
    public Duration Every => every;

    /// <summary>How long one takes.</summary>
    public Duration Time => time;

    /// <summary>Money for each.</summary>
    public double Cost { get; set; }

    /// <summary>The work since the last one.</summary>
    public Duration Worked { get; set; }

    /// <summary>Its length and how often it comes.</summary>
    public override string ToString() => $"{time} every {every}";

    internal static LineCleaning Read(Fields json) =>
        new(json.Get<Duration>("every"), json.Get<Duration>("time")) { Cost = json.Get<double>("cost"), Worked = json.Get<Duration>("worked") };

    internal void WriteTo(Target line) => Api.BuilderSetLineCleaning(line.Builder, line.Id, line.Units(every), line.Units(time), Cost, line.Units(Worked));
}
