using System.ComponentModel;

namespace Swo;

/// <summary>What changed from one plan to another.</summary>
public sealed class Diff : SwoResult
{
    /// <summary>An empty one, for serializers and tests.</summary>
    public Diff() { }

    /// <summary>Compares two plans. They may be of different problems, origins and units.</summary>
    /// <exception cref="SwoException">Only one of them has dates.</exception>
    public Diff(Solution before, Solution after) : this(Api.DiffCreate(before.Handle, after.Handle)) { }

    /// <summary>The same for two plans in JSON, which says nothing of orders and weights.</summary>
    /// <exception cref="SwoException">A plan cannot be read.</exception>
    public Diff(string beforeJson, string afterJson) : this(Api.DiffFromJson(Call.Bytes(beforeJson), Call.Bytes(afterJson))) { }

    private Diff(DiffHandle diff)
    {
        using (diff)
        {
            Comparison = Api.DiffComparison(diff);
            Terms = Read.List(Comparison.TermCount, i => Api.DiffTerm(diff, i));
            Orders = Read.List(Comparison.OrderCount, i => Api.DiffOrder(diff, i));
            Changes = Read.List(Api.DiffChangeCount(diff), i => Api.DiffChange(diff, i));
            Json = Api.DiffJson(diff)!;
        }
    }

    /// <summary>The two costs, and the orders on time.</summary>
    public Comparison Comparison { get; init; } = new();

    /// <summary>The cost by term.</summary>
    public IReadOnlyList<TermChange> Terms { get; init; } = [];

    /// <summary>The orders that have become late or on time, the latest first.</summary>
    public IReadOnlyList<OrderChange> Orders { get; init; } = [];

    /// <summary>The jobs that differ.</summary>
    public IReadOnlyList<Change> Changes { get; init; } = [];

    /// <summary>The same as <see cref="ToJson"/>, for serializers.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public string Json { get; init; } = "";

    /// <summary>All of it as JSON.</summary>
    public string ToJson() => Json;

    private protected override (string, object?)[] Members() =>
        [(nameof(Comparison), Comparison), (nameof(Terms), Terms), (nameof(Orders), Orders), (nameof(Changes), Changes)];
}
