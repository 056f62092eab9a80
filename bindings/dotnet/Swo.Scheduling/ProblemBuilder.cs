namespace Swo;

/// <summary>The parts of a plan's cost.</summary>
public enum Term
{
    /// <summary>Weighted time past due dates.</summary>
    Tardiness,
    /// <summary>The weights of the late jobs.</summary>
    LateJobs,
    /// <summary>The time of all changeovers.</summary>
    SetupTime,
    /// <summary>The last end.</summary>
    Makespan,
    /// <summary>Weighted time from release to end.</summary>
    FlowTime,
    /// <summary>Jobs that are not on their planned line.</summary>
    LineChange,
    /// <summary>Time past planned ends.</summary>
    Delay,
    /// <summary>Money for changeovers, which always weighs 1.</summary>
    SetupCost,
    /// <summary>Money for running lines, which always weighs 1.</summary>
    RunCost,
    /// <summary>Money for jobs left out, which always weighs 1.</summary>
    SkipCost,
    /// <summary>Weighted time by which jobs end before their due dates.</summary>
    Earliness,
    /// <summary>Time that jobs wait after the lags of their links.</summary>
    Waiting,
}

/// <summary>A problem in the making, or a batch of edits. References and ranges are checked when it is built. A call that throws has changed nothing.</summary>
public sealed partial class ProblemBuilder : IDisposable
{
    private const int PartsWeighedAtOnce = 256;
    private int addedParts;

    /// <summary>Starts an empty problem.</summary>
    public ProblemBuilder() : this(Api.BuilderCreate()) { }

    /// <summary>Starts from a copy of a problem.</summary>
    public ProblemBuilder(Problem problem) : this(Api.BuilderFromProblem(problem.Handle).Weighing(problem.JobCount * Footprint.ProblemPerJob)) { }

    internal ProblemBuilder(BuilderHandle handle) => Handle = handle;

    internal BuilderHandle Handle { get; }

    /// <summary>Ties the problem to the clock, so that it takes dates and time spans. The zone is an IANA name, a Windows id or a fixed offset.</summary>
    /// <exception cref="SwoException">The origin is a number of units.</exception>
    public ProblemBuilder SetTime(Moment origin, string zone = "UTC", TimeUnit unit = TimeUnit.Minute) => origin.Date is null
        ? throw new SwoException(Status.Argument, "the origin must be a date, not a number of units", "origin")
        : Do(() => Api.BuilderSetTime(Handle, origin.Date, Wording.NameOf(unit), zone));

    /// <summary>Names the problem.</summary>
    public ProblemBuilder SetName(string? name) => Do(() => Api.BuilderSetName(Handle, name));

    /// <summary>Gives it any JSON of yours.</summary>
    /// <exception cref="SwoException">It is not JSON.</exception>
    public ProblemBuilder SetMeta(string? json) => Do(() => Api.BuilderSetMeta(Handle, json));

    /// <summary>Nothing starts before this.</summary>
    public ProblemBuilder SetNow(Moment? now) => Do(() => Api.BuilderSetNow(Handle, now));

    /// <summary>Jobs that were planned to start before this keep their line and their order.</summary>
    public ProblemBuilder SetFrozenUntil(Moment? until) => Do(() => Api.BuilderSetFrozenUntil(Handle, until));

    /// <summary>The standard deviation of actual work over its mean, from 0 to 1, on the lines that state none.</summary>
    public ProblemBuilder SetVariability(double? variability) => Do(() => Api.BuilderSetVariability(Handle, variability ?? double.PositiveInfinity));

    /// <summary>Weighs one term. Once any is named, those not named weigh 0.</summary>
    /// <exception cref="SwoException">The weight is out of range, or the term always weighs 1.</exception>
    public ProblemBuilder SetObjective(Term term, double weight) => Do(() => Api.BuilderSetObjective(Handle, Wording.NameOf(term), weight));

    /// <summary>Says that a kind of doubtful input, such as <c>zero_durations</c>, is meant as it stands.</summary>
    /// <exception cref="SwoException">There is no such kind.</exception>
    public ProblemBuilder Accept(string kind) => Do(() => Api.BuilderAccept(Handle, kind));

    /// <summary>Adds a crew, a mould or a tool.</summary>
    /// <exception cref="SwoException">The id is taken.</exception>
    public ProblemBuilder AddResource(string id, long capacity) => Do(() => Api.BuilderAddResource(Handle, id, capacity));

    /// <summary>Changes how much there is of one.</summary>
    /// <exception cref="SwoException">There is none of that id.</exception>
    public ProblemBuilder SetCapacity(string resource, long capacity) => Do(() => Api.BuilderSetResourceCapacity(Handle, resource, capacity));

    /// <summary>Adds a crew, a mould or a tool.</summary>
    /// <inheritdoc cref="Add(Job)"/>
    public ProblemBuilder Add(PlantResource resource) => AddWhole(to => Api.BuilderAddResource(to, resource.Id, resource.Capacity), resource.WriteTo);

    /// <summary>Adds a material.</summary>
    /// <inheritdoc cref="Add(Job)"/>
    public ProblemBuilder Add(PlantMaterial material) => AddWhole(to => Api.BuilderAddMaterial(to, material.Id, 0), material.WriteTo);

    /// <summary>Adds a calendar.</summary>
    /// <inheritdoc cref="Add(Job)"/>
    public ProblemBuilder Add(WorkCalendar calendar) => AddWhole(to => Api.BuilderAddCalendar(to, calendar.Id), calendar.WriteTo);

    /// <summary>Adds a changeover table.</summary>
    /// <exception cref="SwoException">A time span is no whole number of units, or the matrix is not square.</exception>
    public ProblemBuilder Add(ChangeoverTable table) => AddWhole(_ => { }, table.AddTo);

    /// <summary>Adds a line.</summary>
    /// <inheritdoc cref="Add(Job)"/>
    public ProblemBuilder Add(Line line) => AddWhole(to => Api.BuilderAddLine(to, line.Id), line.WriteTo);

    /// <summary>Adds a job.</summary>
    /// <exception cref="SwoException">The id is taken, or a field cannot be read.</exception>
    public ProblemBuilder Add(Job job)
    {
        // Jobs are many, so they are taken out again on failure rather than rehearsed.
        Api.BuilderAddJob(Handle, job.Id);
        try
        {
            job.WriteTo(Handle);
        }
        catch
        {
            Api.BuilderDiscardJob(Handle, job.Id);
            throw;
        }
        return CountPart();
    }

    /// <summary>Replaces the capacity or the shifts of the resource of that id.</summary>
    /// <inheritdoc cref="Change(Job)"/>
    public ProblemBuilder Change(PlantResource resource) => ChangeWhole(to => Api.BuilderAddResource(to, resource.Id, 0), resource.WriteTo);

    /// <summary>Sets the stock of the material of that id, if it is given. Its deliveries replace those at the same times, and the others stay.</summary>
    /// <inheritdoc cref="Change(Job)"/>
    public ProblemBuilder Change(PlantMaterial material) => ChangeWhole(to => Api.BuilderAddMaterial(to, material.Id, 0), material.WriteTo);

    /// <summary>Removes a material's deliveries at one time, and says whether there were any.</summary>
    /// <exception cref="SwoException">There is none of that id, or the time cannot be read.</exception>
    public bool RemoveDelivery(string material, Moment at) => Api.BuilderRemoveMaterialDelivery(Handle, material, at) > 0;

    /// <summary>Removes a line's stoppages that begin at one time, and says whether there were any.</summary>
    /// <inheritdoc cref="RemoveDelivery"/>
    public bool RemoveStoppage(string line, Moment from) => Api.BuilderRemoveLineClosed(Handle, line, from) > 0;

    /// <summary>Removes all deliveries of a material.</summary>
    /// <exception cref="SwoException">There is none of that id.</exception>
    public ProblemBuilder ClearDeliveries(string material) => Do(() => Api.BuilderClearMaterialDeliveries(Handle, material));

    /// <summary>Adds these shifts and periods to the calendar of that id.</summary>
    /// <inheritdoc cref="Change(Job)"/>
    public ProblemBuilder Change(WorkCalendar calendar) => ChangeWhole(to => Api.BuilderAddCalendar(to, calendar.Id), calendar.WriteTo);

    /// <summary>Sets what is given on the line of that id. Its stoppages replace those that begin at the same times, and the others stay.</summary>
    /// <inheritdoc cref="Change(Job)"/>
    public ProblemBuilder Change(Line line) => ChangeWhole(to => Api.BuilderAddLine(to, line.Id), line.WriteTo);

    /// <summary>Sets what is given on the job of that id. To take a field away, use <see cref="Clear(string, JobField[])"/>.</summary>
    /// <exception cref="SwoException">There is none of that id, or a field cannot be read.</exception>
    public ProblemBuilder Change(Job job) => ChangeWhole(to => Api.BuilderAddJob(to, job.Id), job.WriteTo);

    /// <summary>Takes fields away from a job, as if they had never been given.</summary>
    /// <exception cref="SwoException">There is none of that id.</exception>
    public ProblemBuilder Clear(string job, params JobField[] fields) => Clear("job", job, fields);

    /// <summary>Takes fields away from a line, as if they had never been given.</summary>
    /// <exception cref="SwoException">There is none of that id.</exception>
    public ProblemBuilder Clear(string line, params LineField[] fields) => Clear("line", line, fields);

    /// <summary>Removes a line, and its mentions.</summary>
    /// <exception cref="SwoException">There is none of that id.</exception>
    public ProblemBuilder RemoveLine(string id) => Do(() => Api.BuilderRemoveLine(Handle, id));

    /// <summary>Removes a job, and its mentions.</summary>
    /// <exception cref="SwoException">There is none of that id.</exception>
    public ProblemBuilder RemoveJob(string id) => Do(() => Api.BuilderRemoveJob(Handle, id));

    /// <summary>Applies a JSON patch: all of it, or none.</summary>
    /// <exception cref="SwoException">The patch is wrong.</exception>
    public ProblemBuilder Patch(string json) => Do(() => Api.BuilderPatch(Handle, Call.Bytes(json)));

    /// <summary>Checks everything and makes a problem. The builder can be changed and built again.</summary>
    /// <exception cref="SwoException">The problem is wrong. The message names the place and the cause.</exception>
    public Problem Build() => new(Api.BuilderBuild(Handle));

    /// <inheritdoc/>
    public void Dispose() => Handle.Dispose();

    private ProblemBuilder Do(Action change)
    {
        change();
        return this;
    }

    private ProblemBuilder Clear(string kind, string id, IEnumerable<object> fields)
    {
        var nulls = string.Concat(fields.Distinct().Select(field => $",\"{field}\":null"));
        return Patch($"[{{\"op\":\"change\",\"{kind}\":{{\"id\":{JsonTree.Quoted(id)}{nulls}}}}}]");
    }

    private ProblemBuilder AddWhole(Action<BuilderHandle> add, Action<BuilderHandle> describe)
    {
        Rehearse(add + describe);
        (add + describe)(Handle);
        return CountPart();
    }

    private ProblemBuilder CountPart()
    {
        if (Interlocked.Increment(ref addedParts) % PartsWeighedAtOnce == 0)
        {
            Handle.AddWeight(PartsWeighedAtOnce * Footprint.ProblemPerJob);
        }
        return this;
    }

    private ProblemBuilder ChangeWhole(Action<BuilderHandle> add, Action<BuilderHandle> describe)
    {
        Rehearse(add + describe);
        return Do(() => describe(Handle));
    }

    // A part takes many calls, which cannot be undone, so they are first tried on an empty builder with the same unit.
    // After that only the first of them can fail, over the id.
    private void Rehearse(Action<BuilderHandle> write)
    {
        using var empty = Api.BuilderCreate();
        if (Api.BuilderSecondsPerUnit(Handle) is > 0 and var seconds)
        {
            Api.BuilderSetTime(empty, "2000-01-01", seconds switch { 1 => "second", 60 => "minute", _ => "hour" }, null);
        }
        write(empty);
    }
}
