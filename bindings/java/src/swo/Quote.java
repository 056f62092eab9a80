package swo;

import java.util.List;

/** What taking a new order into a plan would mean. */
public final class Quote implements AutoCloseable {
    final Handle handle;

    Quote(Handle handle) { this.handle = handle; }

    /** When and where the order would end. */
    public Offer offer(OfferKind kind) { return Api.quoteOffer(handle, kind.ordinal()); }

    /** The jobs that an offer makes later than they may be, the worst first. */
    public List<Displacement> displaced(OfferKind kind) {
        return Read.list(offer(kind).displacedCount(), i -> Api.quoteDisplacement(handle, kind.ordinal(), i));
    }

    /** The violations that an offer adds, each by how much it exceeds that of the present plan. */
    public List<Violation> violations(OfferKind kind) {
        return Read.list(offer(kind).violationCount(), i -> Api.quoteViolation(handle, kind.ordinal(), i));
    }

    /**
     * The whole plan of an offer.
     *
     * @throws SwoException if the offer is not possible
     */
    public Solution solution(OfferKind kind) { return new Solution(Api.quoteSolution(handle, kind.ordinal())); }

    /** Writes both offers as JSON. */
    public String toJson() { return Api.quoteJson(handle); }

    @Override
    public void close() {
        handle.close();
    }
}
