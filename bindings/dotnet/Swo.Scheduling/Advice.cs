using System.ComponentModel;

namespace Swo;

/// <summary>Why some jobs of a plan end when they do.</summary>
public sealed class Explanation : SwoResult
{
    /// <summary>An empty one, for serializers and tests.</summary>
    public Explanation() { }

    internal Explanation(ExplanationHandle handle)
    {
        (LowerBound, Json) = (Api.ExplanationLowerBound(handle), Api.ExplanationJson(handle)!);
        Jobs = Read.List(Api.ExplanationJobCount(handle), i => Api.ExplanationJob(handle, i));
        Parts = Enumerable.Range(0, Jobs.Count)
            .ToDictionary(i => Jobs[i].Id, i => Read.List(Jobs[i].PartCount, part => Api.ExplanationPart(handle, i, part)));
        Causes = Enumerable.Range(0, Jobs.Count).ToDictionary(i => Jobs[i].Id, i => Read.List(Jobs[i].PartCount, part =>
            Read.List(PartsOf(Jobs[i])[part].CauseCount, cause => Api.ExplanationCause(handle, i, part, cause))));
        Bottlenecks = Read.List(Api.ExplanationBottleneckCount(handle), i => Api.ExplanationBottleneck(handle, i));
    }

    /// <summary>A cost that no plan of the problem beats.</summary>
    public double LowerBound { get; init; }

    /// <summary>The jobs that it explains, the gravest first.</summary>
    public IReadOnlyList<ExplainedJob> Jobs { get; init; } = [];

    /// <summary>The shares of each job's lateness, by its id.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<DelayPart>> Parts { get; init; } = new Dictionary<string, IReadOnlyList<DelayPart>>();

    /// <summary>The causes of each of those shares, in the same order.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<IReadOnlyList<DelayPart>>> Causes { get; init; } =
        new Dictionary<string, IReadOnlyList<IReadOnlyList<DelayPart>>>();

    /// <summary>What the late jobs together lose time to, the largest first. Empty if only one job is explained.</summary>
    public IReadOnlyList<Bottleneck> Bottlenecks { get; init; } = [];

    /// <summary>The same as <see cref="ToJson"/>, for serializers.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public string Json { get; init; } = "";

    /// <summary>All of it as JSON.</summary>
    public string ToJson() => Json;

    /// <summary>The shares of one of those jobs' lateness, which add up to all of it.</summary>
    public IReadOnlyList<DelayPart> PartsOf(ExplainedJob job) => Parts[job.Id];

    /// <summary>What lies behind one of a job's shares, such as a wait for a predecessor. Any causes add up to it.</summary>
    /// <exception cref="ArgumentException">The share is not one of that job's.</exception>
    public IReadOnlyList<DelayPart> CausesOf(ExplainedJob job, DelayPart part) => PartsOf(job).ToList().IndexOf(part) is >= 0 and var index
        ? Causes[job.Id][index]
        : throw new ArgumentException("The share is not one of that job's.", nameof(part));

    private protected override (string, object?)[] Members() =>
    [
        (nameof(LowerBound), LowerBound), (nameof(Jobs), Jobs), (nameof(Parts), Jobs.SelectMany(PartsOf)),
        (nameof(Causes), Causes.OrderBy(job => job.Key, StringComparer.Ordinal).SelectMany(job => job.Value).SelectMany(causes => causes)),
        (nameof(Bottlenecks), Bottlenecks),
    ];
}

/// <summary>The two ways to take a new order in.</summary>
public enum OfferKind
{
    /// <summary>The earliest end that makes no other job later than it may be.</summary>
    Harmless,
    /// <summary>The cheapest plan found that ends the order no later, if others may move.</summary>
    Best,
}

/// <summary>What taking a new order into a plan would mean.</summary>
public sealed class Quote : IDisposable
{
    private readonly QuoteHandle handle;

    internal Quote(QuoteHandle handle) => this.handle = handle;

    internal QuoteHandle Handle => handle;

    /// <summary>When and where the order would end.</summary>
    public Offer Offer(OfferKind kind) => Api.QuoteOffer(handle, (int)kind);

    /// <summary>The jobs that an offer makes later than they may be, the worst first.</summary>
    public IReadOnlyList<Displacement> Displaced(OfferKind kind) =>
        Read.List(Offer(kind).DisplacedCount, i => Api.QuoteDisplacement(handle, (int)kind, i));

    /// <summary>The violations that an offer adds, each by how much it exceeds that of the present plan.</summary>
    public IReadOnlyList<Violation> Violations(OfferKind kind) =>
        Read.List(Offer(kind).ViolationCount, i => Api.QuoteViolation(handle, (int)kind, i));

    /// <summary>The whole plan of an offer.</summary>
    /// <exception cref="SwoException">The offer is not possible.</exception>
    public Solution Solution(OfferKind kind) => new(Api.QuoteSolution(handle, (int)kind));

    /// <summary>Writes both offers as JSON.</summary>
    public string ToJson() => Api.QuoteJson(handle)!;

    /// <inheritdoc/>
    public void Dispose() => handle.Dispose();
}
