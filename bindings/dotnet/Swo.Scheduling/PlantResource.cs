namespace Swo;

/// <summary>A crew, a mould or a tool, which jobs and changeovers hold while they run.</summary>
public sealed class PlantResource(string id)
{
    private readonly Fields fields = new();

    internal PlantResource(Fields json) : this(json.Take<string>("id"))
    {
        fields = json;
        Shifts = json.TakeObjects("shifts", shift => new ResourceShift(shift.Get<string>("calendar"), shift.Get<long>("capacity")));
    }

    /// <summary>What jobs and lines name it by.</summary>
    public string Id => id;

    /// <summary>How much there is of it.</summary>
    public long Capacity { get => fields.Get<long>("capacity"); set => fields.Set("capacity", value); }

    /// <summary>Instead of <see cref="Capacity"/>, for people. Work that needs them pauses while too few are there.</summary>
    public IList<ResourceShift> Shifts { get; init; } = [];

    /// <summary>It is a tool that stays on a line between jobs whose "family", or attribute of this name, is its id.</summary>
    public string? MountedAs { get => fields.Get<string?>("mounted_as"); set => fields.Set("mounted_as", value); }

    /// <summary>Its id.</summary>
    public override string ToString() => $"PlantResource {id}";

    internal void WriteTo(BuilderHandle to)
    {
        var target = new Target(to, "resource", id);
        if (Capacity != 0 && Shifts.Count > 0)
        {
            throw new SwoException(Status.Input, $"{target}: give either Capacity or Shifts", "");
        }
        // This also drops the shifts that it had.
        Api.BuilderSetResourceCapacity(to, id, Capacity);
        fields.WriteTo(target);
        foreach (var shift in Shifts)
        {
            Api.BuilderAddResourceShift(to, id, shift.Calendar, shift.Capacity);
        }
    }
}

/// <summary>So many people of a resource, while a calendar is open.</summary>
public sealed class ResourceShift(string calendar, long capacity)
{
    /// <summary>When they are there.</summary>
    public string Calendar => calendar;

    /// <summary>How many they are.</summary>
    public long Capacity => capacity;

    /// <summary>Their number and their calendar.</summary>
    public override string ToString() => FormattableString.Invariant($"{capacity} on {calendar}");
}
