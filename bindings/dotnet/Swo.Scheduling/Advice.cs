namespace Swo;

/// <summary>Why some jobs of a plan end when they do.</summary>
public sealed class Explanation
{
    private readonly string json;
    private readonly Dictionary<string, IReadOnlyList<DelayPart>> parts = [];

    internal Explanation(ExplanationHandle handle)
    {
        LowerBound = Api.ExplanationLowerBound(handle);
        json = Api.ExplanationJson(handle)!;
        Jobs = Read.List(Api.ExplanationJobCount(handle), i =>
        {
            var job = Api.ExplanationJob(handle, i);
            parts[job.Id] = Read.List(job.PartCount, part => Api.ExplanationPart(handle, i, part));
            return job;
        });
    }

    /// <summary>A cost that no plan of the problem beats.</summary>
    public double LowerBound { get; }

    /// <summary>The jobs that it explains, the gravest first.</summary>
    public IReadOnlyList<ExplainedJob> Jobs { get; }

    /// <summary>All of it as JSON.</summary>
    public string ToJson() => json;

    /// <summary>The shares of one of those jobs' lateness, which add up to all of it.</summary>
    public IReadOnlyList<DelayPart> PartsOf(ExplainedJob job) => parts[job.Id];
}

/// <summary>The two ways to take a new order in.</summary>
public enum OfferKind
{
    /// <summary>The earliest end that makes no other job later than it may be.</summary>
    Harmless,
    /// <summary>The cheapest plan found when other jobs may move.</summary>
    Best,
}

/// <summary>What taking a new order into a plan would mean.</summary>
public sealed class Quote : IDisposable
{
    private readonly QuoteHandle handle;

    internal Quote(QuoteHandle handle) => this.handle = handle;

    /// <summary>When and where the order would end.</summary>
    public Offer Offer(OfferKind kind) => Api.QuoteOffer(handle, (int)kind);

    /// <summary>The jobs that an offer makes later than they may be, the worst first.</summary>
    public IReadOnlyList<Displacement> Displaced(OfferKind kind) =>
        Read.List(Offer(kind).DisplacedCount, i => Api.QuoteDisplacement(handle, (int)kind, i));

    /// <summary>The whole plan of an offer.</summary>
    public Solution Solution(OfferKind kind) => new(Api.QuoteSolution(handle, (int)kind));

    /// <summary>Writes both offers as JSON.</summary>
    public string ToJson() => Api.QuoteJson(handle)!;

    /// <inheritdoc/>
    public void Dispose() => handle.Dispose();
}
