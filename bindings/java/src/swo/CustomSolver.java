package swo;

import com.sun.jna.Callback;
import com.sun.jna.CallbackReference;
import com.sun.jna.Pointer;
import java.util.List;

/** Keeps the priorities, restarts, budget and store for a {@link Domain}. */
public final class CustomSolver extends Search<Ranking> {
    private final int count;

    /**
     * Builds a first solution, in the order of the ids.
     *
     * @throws SwoException if an id is repeated, or the domain gives a wrong value
     */
    public CustomSolver(List<String> ids, Domain domain) { this(ids, domain, new Relay()); }

    private CustomSolver(List<String> ids, Domain domain, Relay relay) {
        super(create(ids, domain, relay), relay);
        count = ids.size();
    }

    @Override
    public Ranking best() {
        return bestOf(handle);
    }

    @Override
    Ranking bestOf(Handle solver) {
        int[] order = new int[count];
        return new Ranking(order, Api.solverBestOrder(solver, order, count));
    }

    private static Handle create(List<String> ids, Domain domain, Relay relay) {
        ConstructCallback construct = (order, count, cost, userData)
            -> relay.guard(
                () -> cost.setDouble(0, domain.construct(count == 0 ? new int[0] : order.getIntArray(0, (int) count))));
        BlameCallback blame = (raw, count, userData) -> relay.guard(() -> {
            double[] shares = new double[(int) count];
            domain.blame(shares);
            raw.write(0, shares, 0, shares.length);
        });
        try (Call call = Call.begin()) {
            Pointer described = new Pointer(call.words(call.texts(ids), ids.size(),
                Double.doubleToLongBits(domain.lowerBound()), address(construct), address(blame), 0));
            Handle solver = relay.get(() -> Api.solverCreateCustom(described));
            solver.keepAlive(List.of(construct, blame));
            return solver;
        }
    }

    private static long address(Callback callback) {
        return Pointer.nativeValue(CallbackReference.getFunctionPointer(callback));
    }

    interface ConstructCallback extends Callback {
        int invoke(Pointer order, long count, Pointer cost, Pointer userData);
    }

    interface BlameCallback extends Callback {
        int invoke(Pointer blame, long count, Pointer userData);
    }
}
