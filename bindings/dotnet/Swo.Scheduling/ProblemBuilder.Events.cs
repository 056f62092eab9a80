namespace Swo;

// Events from the floor. Each takes the time when it happened, which by default is the problem's now. A later time moves
// now there: running work goes on meanwhile, but nothing starts or ends unless it is reported.
public sealed partial class ProblemBuilder
{
    /// <summary>The changeover for a job has begun on a line.</summary>
    /// <exception cref="SwoException">The event contradicts the problem.</exception>
    public ProblemBuilder ReportSetUp(string job, string line, Moment? at = null, string? mode = null) =>
        Do(() => Api.BuilderReportSetUp(Handle, job, line, mode, at));

    /// <summary>Work on a job has begun, and it has taken its materials. The line may be null after its changeover was reported.</summary>
    /// <inheritdoc cref="ReportSetUp"/>
    public ProblemBuilder ReportStart(string job, string? line, Moment? at = null, string? mode = null) =>
        Do(() => Api.BuilderReportStart(Handle, job, line, mode, at));

    /// <summary>This share of a running job, from 0 to 1, is done.</summary>
    /// <inheritdoc cref="ReportSetUp"/>
    public ProblemBuilder ReportProgress(string job, double share, Moment? at = null) => Do(() => Api.BuilderReportProgress(Handle, job, share, at));

    /// <summary>So much work is left of a running job, or of its changeover.</summary>
    /// <inheritdoc cref="ReportSetUp"/>
    public ProblemBuilder ReportRemaining(string job, Duration remaining, Moment? at = null) =>
        Do(() => Api.BuilderReportRemaining(Handle, job, new Target(Handle, "job", job).Units(remaining), at));

    /// <summary>A job is finished. Give its line if its start was not reported. A store learns from it only if both have their times.</summary>
    /// <inheritdoc cref="ReportSetUp"/>
    public ProblemBuilder ReportFinish(string job, Moment? at = null, string? line = null, string? mode = null) =>
        Do(() => Api.BuilderReportFinish(Handle, job, line, mode, at));

    /// <summary>A job is taken off its line, and waits again with what is left of it.</summary>
    /// <inheritdoc cref="ReportSetUp"/>
    public ProblemBuilder ReportTakeOff(string job, Moment? at = null) => Do(() => Api.BuilderReportTakeOff(Handle, job, at));

    /// <summary>A line has broken down, and is expected back then, or with null never. A second report changes that estimate.</summary>
    /// <inheritdoc cref="ReportSetUp"/>
    public ProblemBuilder ReportLineDown(string line, Moment? at = null, Moment? until = null) => Do(() => Api.BuilderReportLineDown(Handle, line, at, until));

    /// <summary>A line works again, sooner or later than was expected.</summary>
    /// <inheritdoc cref="ReportSetUp"/>
    public ProblemBuilder ReportLineUp(string line, Moment? at = null) => Do(() => Api.BuilderReportLineUp(Handle, line, at));

    /// <summary>Time has passed as planned: all that the solver's best plan has before then is done or under way.</summary>
    /// <inheritdoc cref="ReportSetUp"/>
    public ProblemBuilder ReportAdvance(Moment at) => Do(() => Api.BuilderReportAdvance(Handle, at));
}
