package swo;

import java.util.List;

/** What changed from one plan to another. */
public final class Diff extends Value {
    private final Comparison comparison;
    private final List<TermChange> terms;
    private final List<OrderChange> orders;
    private final List<Change> changes;
    private final String json;

    /**
     * Compares two plans. They may be of different problems, origins and units.
     *
     * @throws SwoException if only one of them has dates
     */
    public Diff(Solution before, Solution after) { this(Api.diffCreate(before.handle, after.handle)); }

    /**
     * The same for two plans in JSON, which says nothing of orders and weights.
     *
     * @throws SwoException if a plan cannot be read
     */
    public Diff(String beforeJson, String afterJson) {
        this(Api.diffFromJson(Call.bytes(beforeJson), Call.bytes(afterJson)));
    }

    private Diff(Handle diff) {
        try (diff) {
            comparison = Api.diffComparison(diff);
            terms = Read.list(comparison.termCount(), i -> Api.diffTerm(diff, i));
            orders = Read.list(comparison.orderCount(), i -> Api.diffOrder(diff, i));
            changes = Read.list(Api.diffChangeCount(diff), i -> Api.diffChange(diff, i));
            json = Api.diffJson(diff);
        }
    }

    /** The two costs, and the orders on time. */
    public Comparison comparison() { return comparison; }

    /** The cost by term. */
    public List<TermChange> terms() { return terms; }

    /** The orders that have become late or on time, the latest first. */
    public List<OrderChange> orders() { return orders; }

    /** The jobs that differ. */
    public List<Change> changes() { return changes; }

    /** All of it as JSON. */
    public String toJson() { return json; }

    @Override
    Object[] members() {
        return new Object[] {"comparison", comparison, "terms", terms, "orders", orders, "changes", changes};
    }
}
