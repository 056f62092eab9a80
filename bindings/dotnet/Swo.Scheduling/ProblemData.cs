namespace Swo;

/// <summary>
/// A whole problem as plain objects, which may be read, changed and serialized. <see cref="Problem.ToData"/> makes
/// one, and <see cref="Problem.FromData"/> checks one. Times keep the form in which they were given.
/// </summary>
public sealed class ProblemData
{
    /// <summary>An empty problem.</summary>
    public ProblemData() { }

    internal ProblemData(Fields json)
    {
        (Name, Meta) = (json.Get<string?>("name"), json.Get<string?>("meta"));
        (Now, FrozenUntil) = (json.Get<Moment?>("now"), json.Get<Moment?>("frozen_until"));
        Variability = json.Get<double?>("variability");
        if (json.TakeObject("time") is { } time)
        {
            Origin = time.Get<Moment>("origin");
            Zone = time.Get<string?>("zone") ?? Zone;
            Unit = Wording.Member<TimeUnit>(time.Get<string?>("unit") ?? "minute");
        }
        if (json.Get<object?>("objective") is { } weights)
        {
            Fields.ForEachEntry(weights, (term, weight) => Objective[Wording.Member<Term>(term)] = Fields.As<double>(weight));
            // An objective that names nothing weighs nothing, unlike none at all.
            if (Objective.Count == 0)
            {
                Objective[Term.Tardiness] = 0;
            }
        }
        Accept = json.TakeList<string>("accept") ?? [];
        Calendars = json.TakeObjects("calendars", calendar => new WorkCalendar(calendar));
        Resources = json.TakeObjects("resources", resource => new PlantResource(resource));
        Materials = json.TakeObjects("materials", material => new PlantMaterial(material));
        Lines = json.TakeObjects("lines", line => new Line(line));
        Changeovers = json.TakeObjects("changeovers", table => new ChangeoverTable(table));
        Jobs = json.TakeObjects("jobs", job => new Job(job));
    }

    /// <summary>Its name.</summary>
    public string? Name { get; set; }

    /// <summary>The date that is time 0. Without one, the problem is in plain units.</summary>
    public Moment? Origin { get; set; }

    /// <summary>The plant's zone: an IANA name, a Windows id or a fixed offset. It counts only with an <see cref="Origin"/>.</summary>
    public string Zone { get; set; } = "UTC";

    /// <summary>In which it counts time. It counts only with an <see cref="Origin"/>.</summary>
    public TimeUnit Unit { get; set; }

    /// <summary>Nothing starts before this.</summary>
    public Moment? Now { get; set; }

    /// <summary>Jobs that were planned to start before this keep their line and their order.</summary>
    public Moment? FrozenUntil { get; set; }

    /// <summary>That of the lines that state none.</summary>
    public double? Variability { get; set; }

    /// <summary>The weights of the cost's terms. If it is empty, tardiness and setup time weigh 1.</summary>
    public IDictionary<Term, double> Objective { get; init; } = new Dictionary<Term, double>();

    /// <summary>The kinds of doubtful input that are meant as they stand.</summary>
    public IList<string> Accept { get; init; } = [];

    /// <summary>When its lines work.</summary>
    public IList<WorkCalendar> Calendars { get; init; } = [];

    /// <summary>Its crews, moulds and tools.</summary>
    public IList<PlantResource> Resources { get; init; } = [];

    /// <summary>What its jobs use and make.</summary>
    public IList<PlantMaterial> Materials { get; init; } = [];

    /// <summary>Its lines.</summary>
    public IList<Line> Lines { get; init; } = [];

    /// <summary>Its changeover tables.</summary>
    public IList<ChangeoverTable> Changeovers { get; init; } = [];

    /// <summary>Its jobs, finished ones included.</summary>
    public IList<Job> Jobs { get; init; } = [];

    /// <summary>Any JSON of yours.</summary>
    public string? Meta { get; set; }

    internal void WriteTo(ProblemBuilder to)
    {
        Origin.IfGiven(origin => to.SetTime(origin, Zone, Unit));
        to.SetName(Name).SetNow(Now).SetFrozenUntil(FrozenUntil).SetVariability(Variability).SetMeta(Meta);
        AddAll(Objective, weight => to.SetObjective(weight.Key, weight.Value));
        AddAll(Accept, to.Accept);
        AddAll(Calendars, to.Add);
        AddAll(Resources, to.Add);
        AddAll(Materials, to.Add);
        AddAll(Lines, to.Add);
        AddAll(Changeovers, to.Add);
        AddAll(Jobs, to.Add);
    }

    private static void AddAll<T>(IEnumerable<T> parts, Func<T, ProblemBuilder> add)
    {
        foreach (var part in parts)
        {
            add(part);
        }
    }
}
