package org.transiq.core.internal.sweep;

import java.util.Arrays;

/**
 * How a state vector lies in its array: zero padding at both ends, so that vector loads need no mask, and blocks, the
 * unit of tiling, of threads and of the active window. Their size is a power of two.
 */
public record Layout(int size, int blockSize) {
    /** With the 16-byte array header, this starts a large array's states on a cache line. */
    public static final int PADDING = 38;

    private static final int TRAILING_PADDING = 64;
    private static final int SMALLEST_BLOCK = 256;
    private static final int USUAL_BLOCK = 1024;
    private static final int FEWEST_BLOCKS = 512;
    private static final int MOST_BLOCKS = 8192;

    /** Up to this size a chain has no window and no tiles, and more blocks would only be more calls. */
    private static final int ONE_BLOCK = 4096;

    public static Layout of(int size) {
        if (size <= ONE_BLOCK) {
            return new Layout(size, Math.max(SMALLEST_BLOCK, Integer.highestOneBit(2 * size - 1)));
        }
        int wanted = Math.max(Math.min(USUAL_BLOCK, size / FEWEST_BLOCKS), size / MOST_BLOCKS);
        return new Layout(size, Math.max(SMALLEST_BLOCK, Integer.highestOneBit(wanted)));
    }

    public int blocks() {
        return blocksFor(size);
    }

    public int blocksFor(long rows) {
        return (int) ((Math.min(rows, size) + blockSize - 1) >> Integer.numberOfTrailingZeros(blockSize));
    }

    /** Returns the first state of a block, or the size for the block after the last. */
    public int row(int block) {
        return Math.min(size, block * blockSize);
    }

    /** Returns the array index of {@link #row}. */
    public int index(int block) {
        return PADDING + row(block);
    }

    public double[] newVector() {
        return new double[PADDING + size + TRAILING_PADDING];
    }

    public double[] pad(double[] values) {
        double[] vector = newVector();
        System.arraycopy(values, 0, vector, PADDING, size);
        return vector;
    }

    public double[] unpad(double[] vector) {
        return Arrays.copyOfRange(vector, PADDING, PADDING + size);
    }
}
