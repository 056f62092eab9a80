namespace Swo;

/// <summary>What a planner has decided about a job, until it starts. <see cref="Solver.Move"/> makes one.</summary>
public sealed class JobLock(string line)
{
    /// <summary>The job's line.</summary>
    public string Line => line;

    /// <summary>The jobs that it goes before, while they are on that line.</summary>
    public IList<string> Before { get; init; } = [];

    /// <summary>The jobs that it goes after, while they are on that line.</summary>
    public IList<string> After { get; init; } = [];

    /// <summary>Its line.</summary>
    public override string ToString() => $"JobLock on {line}";

    internal static JobLock Read(Fields json) => new(json.Get<string>("line"))
    {
        Before = json.TakeList<string>("before") ?? [],
        After = json.TakeList<string>("after") ?? [],
    };

    internal void WriteTo(Target job) => Api.BuilderSetJobLock(job.Builder, job.Id, line, [.. Before], Before.Count, [.. After], After.Count);
}
