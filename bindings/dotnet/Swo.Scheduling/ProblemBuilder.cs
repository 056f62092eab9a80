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
}

/// <summary>A problem in the making, or a batch of edits. References and ranges are checked when it is built.</summary>
public sealed class ProblemBuilder : IDisposable
{
    /// <summary>Starts an empty problem.</summary>
    public ProblemBuilder() : this(Api.BuilderCreate()) { }

    /// <summary>Starts from a copy of a problem.</summary>
    public ProblemBuilder(Problem problem) : this(Api.BuilderFromProblem(problem.Handle)) { }

    internal ProblemBuilder(BuilderHandle handle) => Handle = handle;

    internal BuilderHandle Handle { get; }

    /// <summary>Ties the problem to the clock, so that it takes dates and time spans. The zone is an IANA name.</summary>
    public ProblemBuilder SetTime(Moment origin, string zone = "UTC", TimeUnit unit = TimeUnit.Minute) =>
        Do(() => Api.BuilderSetTime(Handle, origin.Date, unit.ToString().ToLowerInvariant(), zone));

    /// <summary>Names the problem.</summary>
    public ProblemBuilder SetName(string? name) => Do(() => Api.BuilderSetName(Handle, name));

    /// <summary>Gives it any JSON of yours.</summary>
    public ProblemBuilder SetMeta(string? json) => Do(() => Api.BuilderSetMeta(Handle, json));

    /// <summary>Nothing starts before this.</summary>
    public ProblemBuilder SetNow(Moment? now) => Do(() => Api.BuilderSetNow(Handle, now));

    /// <summary>Jobs that were planned to start before this keep their line and their order.</summary>
    public ProblemBuilder SetFrozenUntil(Moment? until) => Do(() => Api.BuilderSetFrozenUntil(Handle, until));

    /// <summary>Weighs one term. Once any is named, those not named weigh 0.</summary>
    public ProblemBuilder SetObjective(Term term, double weight) => Do(() => Api.BuilderSetObjective(Handle, NameOf(term), weight));

    /// <summary>Adds a crew, a mould or a tool.</summary>
    public ProblemBuilder AddResource(string id, long capacity) => Do(() => Api.BuilderAddResource(Handle, id, capacity));

    /// <summary>Changes how much there is of one.</summary>
    public ProblemBuilder SetCapacity(string resource, long capacity) => Do(() => Api.BuilderSetResourceCapacity(Handle, resource, capacity));

    /// <summary>Adds a calendar.</summary>
    public ProblemBuilder Add(WorkCalendar calendar) => Do(() => Api.BuilderAddCalendar(Handle, calendar.Id)).Change(calendar);

    /// <summary>Adds a changeover table.</summary>
    public ProblemBuilder Add(ChangeoverTable table) => Do(() => table.AddTo(Handle));

    /// <summary>Adds a line.</summary>
    public ProblemBuilder Add(Line line) => AddWhole(() => Api.BuilderAddLine(Handle, line.Id), () => Change(line), () => RemoveLine(line.Id));

    /// <summary>Adds a job.</summary>
    public ProblemBuilder Add(Job job) => AddWhole(() => Api.BuilderAddJob(Handle, job.Id), () => Change(job), () => RemoveJob(job.Id));

    /// <summary>Adds these shifts and periods to the calendar of that id.</summary>
    public ProblemBuilder Change(WorkCalendar calendar) => Do(() => calendar.WriteTo(Handle));

    /// <summary>Sets what is given on the line of that id, and adds to its stoppages.</summary>
    public ProblemBuilder Change(Line line) => Do(() => line.WriteTo(Handle));

    /// <summary>Sets what is given on the job of that id. To take a field away, use <see cref="Patch"/>.</summary>
    public ProblemBuilder Change(Job job) => Do(() => job.WriteTo(Handle));

    /// <summary>Removes a line, and its mentions.</summary>
    public ProblemBuilder RemoveLine(string id) => Do(() => Api.BuilderRemoveLine(Handle, id));

    /// <summary>Removes a job, and its mentions.</summary>
    public ProblemBuilder RemoveJob(string id) => Do(() => Api.BuilderRemoveJob(Handle, id));

    /// <summary>Applies a JSON patch: all of it, or none.</summary>
    public ProblemBuilder Patch(string json) => Do(() => Api.BuilderPatch(Handle, Call.Bytes(json)));

    /// <summary>Checks everything and makes a problem. The builder can be changed and built again.</summary>
    public Problem Build() => new(Api.BuilderBuild(Handle));

    /// <inheritdoc/>
    public void Dispose() => Handle.Dispose();

    internal static string NameOf(Term term) =>
        string.Concat(term.ToString().Select((c, i) => (i > 0 && char.IsUpper(c) ? "_" : "") + char.ToLowerInvariant(c)));

    private ProblemBuilder Do(Action change)
    {
        change();
        return this;
    }

    private ProblemBuilder AddWhole(Action add, Func<ProblemBuilder> describe, Action remove)
    {
        add();
        try
        {
            return describe();
        }
        catch
        {
            remove();
            throw;
        }
    }
}
