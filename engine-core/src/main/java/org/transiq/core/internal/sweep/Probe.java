package org.transiq.core.internal.sweep;

/**
 * A few linear functions of a state vector. Blocks are scanned apart and summed in a fixed order, so the values do not
 * depend on tiling or threads.
 */
public interface Probe {
    /** Returns the number of values. */
    int size();

    /** Tells whether a value has no negative weight. */
    boolean isNeverNegative(int value);

    int scratchSize();

    /** Returns the cost of a full scan, in multiply-adds. */
    double work();

    /** Scans some blocks of a padded vector. Different blocks may be scanned at once, into the same scratch. */
    void scan(double[] vector, int fromBlock, int toBlock, double[] scratch);

    /** Writes the values from {@code into[at]} on, taking the vector to be zero outside the scanned blocks. */
    void finish(double[] scratch, int fromBlock, int toBlock, double[] into, int at);
}
