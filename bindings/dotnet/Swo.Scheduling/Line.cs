namespace Swo;

/// <summary>A production line, which makes one job at a time. What is left null or empty is not given.</summary>
public sealed class Line(string id)
{
    /// <summary>What it is known by, from night to night.</summary>
    public string Id => id;

    /// <summary>Nothing starts on it earlier.</summary>
    public Moment? AvailableFrom { get; set; }

    /// <summary>The family that it is set up for now.</summary>
    public string? InitialFamily { get; set; }

    /// <summary>The attributes that it is set up for now.</summary>
    public IDictionary<string, string> InitialAttributes { get; } = new Dictionary<string, string>();

    /// <summary>The id of its calendar. Without one it is always open.</summary>
    public string? Calendar { get; set; }

    /// <summary>Its own stoppages.</summary>
    public IList<Period> Closed { get; } = [];

    /// <summary>Money for each unit of a job's duration on it.</summary>
    public double? CostPerUnit { get; set; }

    /// <summary>Whether the longest of its changeover tables counts, rather than their sum.</summary>
    public bool? ParallelChangeovers { get; set; }

    /// <summary>Whether a changeover must fit in one open stretch.</summary>
    public bool? UninterruptedSetups { get; set; }

    /// <summary>The resources that its changeovers hold.</summary>
    public IDictionary<string, long> SetupNeeds { get; } = new Dictionary<string, long>();

    /// <summary>Any JSON of yours.</summary>
    public string? Meta { get; set; }

    internal void WriteTo(BuilderHandle to)
    {
        AvailableFrom.IfGiven(value => Api.BuilderSetLineAvailableFrom(to, id, value));
        InitialFamily.IfGiven(value => Api.BuilderSetLineInitialFamily(to, id, value));
        InitialAttributes.ForEach((name, value) => Api.BuilderSetLineInitialAttribute(to, id, name, value));
        Calendar.IfGiven(value => Api.BuilderSetLineCalendar(to, id, value));
        foreach (var period in Closed)
        {
            Api.BuilderAddLineClosed(to, id, period.From, period.To);
        }
        CostPerUnit.IfGiven(value => Api.BuilderSetLineCostPerUnit(to, id, value));
        ParallelChangeovers.IfGiven(value => Api.BuilderSetLineParallelChangeovers(to, id, value ? 1 : 0));
        UninterruptedSetups.IfGiven(value => Api.BuilderSetLineUninterruptedSetups(to, id, value ? 1 : 0));
        SetupNeeds.ForEach((resource, amount) => Api.BuilderSetLineSetupNeed(to, id, resource, amount));
        Meta.IfGiven(value => Api.BuilderSetLineMeta(to, id, value));
    }
}
