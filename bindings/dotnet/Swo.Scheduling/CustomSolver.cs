using System.Runtime.InteropServices;

namespace Swo;

/// <summary>A kind of problem that only you know. What its methods throw comes out of the call that ran them.</summary>
public interface IDomain
{
    /// <summary>Builds a solution greedily in this order of the elements' indices, and returns its cost.</summary>
    double Construct(int[] order);

    /// <summary>Writes each element's share in what is wrong with the last solution built: 0 or more.</summary>
    void Blame(double[] blame);
}

/// <summary>The order that built the best solution. Construct from it once more to have that solution.</summary>
public sealed class Ranking : SwoResult
{
    /// <summary>An empty one, for serializers and tests.</summary>
    public Ranking() { }

    internal Ranking(int[] order, double cost) => (Order, Cost) = (order, cost);

    /// <summary>The elements' indices, highest priority first.</summary>
    public int[] Order { get; init; } = [];

    /// <summary>The cost of that solution.</summary>
    public double Cost { get; init; }

    private protected override (string, object?)[] Members() => [(nameof(Order), Order), (nameof(Cost), Cost)];
}

/// <summary>Keeps the priorities, restarts, budget and store for an <see cref="IDomain"/>.</summary>
public sealed class CustomSolver : Search<Ranking>
{
    private readonly Host host;

    /// <summary>Builds a first solution, in the order of the ids. The search stops if it reaches the bound.</summary>
    /// <exception cref="SwoException">An id is repeated, or the domain gives a wrong value.</exception>
    public CustomSolver(IReadOnlyList<string> ids, IDomain domain, double lowerBound = double.NegativeInfinity)
        : this(new Host(ids, domain, lowerBound)) { }

    private CustomSolver(Host host) : base(host.Handle, host.Relay) => this.host = host;

    private delegate int ConstructCallback(IntPtr order, long count, out double cost, IntPtr userData);

    private delegate int BlameCallback(IntPtr blame, long count, IntPtr userData);

    private protected override Ranking BestOf(SolverHandle solver)
    {
        var order = new int[host.Count];
        return new Ranking(order, Api.SolverBestOrder(solver, order, order.Length));
    }

    /// <summary>Holds the delegates. Its relay reaches it, and is used until the end of any call that can call them.</summary>
    private sealed class Host
    {
        private readonly ConstructCallback construct;
        private readonly BlameCallback blame;

        internal Host(IReadOnlyList<string> ids, IDomain domain, double lowerBound)
        {
            (Count, Relay) = (ids.Count, new Relay { Owner = this });
            construct = (raw, _, out cost, _) =>
            {
                var built = double.NaN;
                var status = Relay.Guard(() => built = domain.Construct([.. Read.List(Count, i => Read.Int(raw, 4 * i))]));
                cost = built;
                return status;
            };
            blame = (raw, _, _) => Relay.Guard(() =>
            {
                var shares = new double[Count];
                domain.Blame(shares);
                Marshal.Copy(shares, 0, raw, Count);
            });
            using var call = Call.Begin();
            var described = call.Words(
                call.Texts(ids).ToInt64(), Count, BitConverter.DoubleToInt64Bits(lowerBound),
                Marshal.GetFunctionPointerForDelegate(construct).ToInt64(), Marshal.GetFunctionPointerForDelegate(blame).ToInt64(), 0);
            Relay.Around(() => Handle = Api.SolverCreateCustom(described));
        }

        internal int Count { get; }

        internal Relay Relay { get; }

        internal SolverHandle Handle { get; private set; } = null!;
    }
}
