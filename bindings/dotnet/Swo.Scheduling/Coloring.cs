namespace Swo;

/// <summary>Things, and the pairs of them that conflict. It never changes.</summary>
public sealed class Graph : IDisposable
{
    /// <summary>Makes a graph of named nodes. An edge is two indices into them.</summary>
    public Graph(IReadOnlyList<string> nodes, IEnumerable<(int One, int Other)> edges)
    {
        int[] ends = [.. edges.SelectMany(edge => new[] { edge.One, edge.Other })];
        Handle = Api.GraphCreate(nodes, nodes.Count, ends, ends.Length / 2);
    }

    private Graph(GraphHandle handle) => Handle = handle;

    /// <summary>How many nodes it has.</summary>
    public int NodeCount => (int)Api.GraphNodeCount(Handle);

    /// <summary>How many edges it has, without repeats and self-loops.</summary>
    public long EdgeCount => Api.GraphEdgeCount(Handle);

    /// <summary>The doubts that its reader had.</summary>
    public IReadOnlyList<string> Warnings => Read.List(Api.GraphWarningCount(Handle), i => Api.GraphWarning(Handle, i)!);

    internal GraphHandle Handle { get; }

    /// <summary>Reads a graph in JSON, or in DIMACS as text or binary.</summary>
    public static Graph FromBytes(byte[] file) => new(Api.GraphFromBytes(file));

    /// <summary>Writes it as JSON.</summary>
    public string ToJson() => Read.Owned(Api.GraphToJson(Handle));

    /// <inheritdoc/>
    public void Dispose() => Handle.Dispose();
}

/// <summary>A colour for each node, such that no edge joins two of one colour.</summary>
public sealed class Coloring
{
    private readonly string json;

    internal Coloring(ColoringHandle handle)
    {
        (ColorCount, LowerBound) = ((int)Api.ColoringColorCount(handle), (int)Api.ColoringLowerBound(handle));
        (Summary, json) = (Api.ColoringSummary(handle), Api.ColoringJson(handle)!);
        Assignment = Enumerable.Range(0, (int)Api.ColoringNodeCount(handle))
            .ToDictionary(i => Api.ColoringNode(handle, i)!, i => Api.ColoringColor(handle, i));
    }

    /// <summary>How many colours it uses.</summary>
    public int ColorCount { get; }

    /// <summary>How many any colouring needs at least.</summary>
    public int LowerBound { get; }

    /// <summary>Each node's colour, from 0.</summary>
    public IReadOnlyDictionary<string, int> Assignment { get; }

    /// <summary>Its key figures.</summary>
    public Summary Summary { get; }

    /// <summary>All of it as JSON.</summary>
    public string ToJson() => json;
}

/// <summary>Searches for a colouring with the fewest colours.</summary>
public sealed class ColoringSolver(Graph graph) : Search<Coloring>(Api.SolverCreateColoring(graph.Handle))
{
    /// <inheritdoc/>
    public override Coloring Best()
    {
        using var coloring = Api.SolverBestColoring(Handle);
        return new Coloring(coloring);
    }

    /// <summary>Starts again from an earlier colouring in JSON, which is repaired.</summary>
    public void WarmStart(string coloringJson) => Api.SolverWarmStart(Handle, Call.Bytes(coloringJson));
}
