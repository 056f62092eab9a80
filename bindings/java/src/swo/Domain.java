package swo;

/** A kind of problem that only you know. What its methods throw comes out of the call that ran them. */
public interface Domain {
    /** Builds a solution greedily in this order of the elements' indices, and returns its cost. */
    double construct(int[] order);

    /** Writes each element's share in what is wrong with the last solution built: 0 or more. */
    void blame(double[] blame);

    /** The search stops if it reaches this cost. */
    default double lowerBound() { return Double.NEGATIVE_INFINITY; }
}
