package org.transiq.core.internal.sweep;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;

/**
 * Runs a series of passes in one trip through memory.
 *
 * <p>A pass needs its predecessor's results only within the matrix's reach, so it can follow at that lag while they
 * are still in cache: a wavefront. For threads the blocks are cut into tiles. Each tile first does all that needs
 * nothing from its neighbours: a range that shrinks with each pass, or a trapezoid. Then the triangles left between
 * the tiles are filled in. Every element is computed by the same operations however the work is cut.
 */
public final class Sweep {
    /** What starting a pass costs, in multiply-adds. */
    private static final double PASS_OVERHEAD = 300;

    private static final int MOST_PASSES = 32;

    private static final int FEWEST_PASSES = 16;

    /** The whole wavefront should stay in the last-level cache: about 10 MB in three vectors. */
    private static final int ROWS_IN_CACHE = 400_000;

    /** What one pass writes at a time should still be in the second-level cache for the next. */
    private static final int ROWS_PER_CHUNK = 8192;

    private static final int PASSES_BETWEEN_FLUSHES = 16;

    /** Threads meet after each group of passes, which takes about a tenth of this many multiply-adds. */
    private static final double WORK_SAVED_PER_GROUP = 1e6;

    /** A smaller tile would be done before its thread had woken. */
    private static final double WORK_PER_TILE = 2e5;

    /** Until the kernel is compiled, a second thread would only take the compiler's core. */
    private static final long WARM_UP_WORK = 100_000_000;

    private static final AtomicLong WORK_IN_THIS_JVM = new AtomicLong();

    private final Pass[] passes = new Pass[MOST_PASSES];
    private final Generator generator;
    private final StateVectors vectors;
    private final Layout layout;
    private final WorkerPool workers;
    private final IntConsumer trapezoid = this::runTrapezoid;
    private final IntConsumer triangle = this::runTriangle;
    private final int lag;
    private final int chunk;
    private int count;
    /** How many products in a row the passes so far amount to; each spreads the mass by the reach. */
    private int hops;

    private double entries;
    private int sinceFlush;
    private int threadsUsed = 1;

    // The group of passes under way, and its tiles.
    private int firstPass;
    private int depth;
    private int tiles;

    public Sweep(Generator generator, StateVectors vectors, WorkerPool workers) {
        this.generator = generator;
        this.vectors = vectors;
        this.workers = workers;
        layout = vectors.layout();
        lag = layout.blocksFor(generator.shape().reach());
        chunk = layout.size() <= 2 * ROWS_PER_CHUNK ? layout.blocks() : layout.blocksFor(ROWS_PER_CHUNK);
        Arrays.setAll(passes, i -> new Pass(generator));
    }

    /** Returns how many passes a sweep should have: a multiple of four whose wavefront stays in cache. */
    public int preferredPasses() {
        int fitting = ROWS_IN_CACHE / Math.max(1, lag * layout.blockSize());
        return Math.max(FEWEST_PASSES, Math.min(MOST_PASSES, fitting)) & -4;
    }

    /** Returns the cost of one pass over all states, in multiply-adds. */
    public double workPerPass() {
        return generator.shape().entries() + PASS_OVERHEAD;
    }

    public int threadsUsed() {
        return threadsUsed;
    }

    /** Appends the pass out = base + scale · A x. */
    public Pass add(double[] table, double scale, double[] x, double[] base, double[] out) {
        hops++;
        return addBeside(generator, table, scale, x, base, out);
    }

    /** Appends a pass, perhaps of a part of the matrix, whose x has spread no further than that of the pass before. */
    public Pass addBeside(Generator matrix, double[] table, double scale, double[] x, double[] base, double[] out) {
        Pass pass = passes[count++];
        pass.set(matrix, table, scale, x, base, out);
        int spread = layout.blocksFor((long) hops * generator.shape().reach());
        entries += (double) matrix.shape().entries();
        pass.firstBlock = Math.max(0, vectors.firstBlock() - spread);
        pass.endBlock = Math.min(layout.blocks(), vectors.endBlock() + spread);
        return pass;
    }

    /** Forgets the passes of a sweep that a failure kept from running. */
    public void discard() {
        count = 0;
        hops = 0;
        entries = 0;
    }

    /** Tells whether so many passes should still join this sweep. */
    public boolean hasRoomFor(int more) {
        int width = vectors.endBlock() - vectors.firstBlock();
        // Each product widens a window, and only between sweeps can it be trimmed again.
        boolean spreadsFar = width < layout.blocks() && hops >= FEWEST_PASSES && (long) hops * lag > width / 8;
        return count + more <= preferredPasses() && !spreadsFar;
    }

    /** Runs the passes added since the last call, widens the window to their reach, and returns their work. */
    public double run() {
        Pass last = passes[count - 1];
        sinceFlush += count;
        if (sinceFlush >= PASSES_BETWEEN_FLUSHES) {
            last.thenFlush();
            sinceFlush = 0;
        }
        vectors.widen(last.firstBlock, last.endBlock);
        int width = vectors.endBlock() - vectors.firstBlock();
        double work = entries / count * vectors.activeShare();
        int mostDepth = chooseTiles(width, work);
        for (firstPass = 0; firstPass < count; firstPass += depth) {
            depth = Math.min(mostDepth, count - firstPass);
            workers.run(trapezoid, tiles);
            workers.run(triangle, depth > 1 && tiles > 1 ? tiles : 0);
        }
        threadsUsed = Math.max(threadsUsed, tiles);
        if (WORK_IN_THIS_JVM.get() < WARM_UP_WORK) {
            WORK_IN_THIS_JVM.addAndGet((long) (count * work));
        }
        int done = count;
        discard();
        return done * (work + PASS_OVERHEAD);
    }

    /** Takes as many tiles as have enough work, and returns how many passes fit in such a tile's trapezoid. */
    private int chooseTiles(int width, double workPerPass) {
        int threads = WORK_IN_THIS_JVM.get() < WARM_UP_WORK ? 1 : workers.size();
        for (tiles = Math.min(threads, width); tiles > 1; tiles--) {
            int fitting = Math.min(count, 1 + width / tiles / Math.max(1, 2 * lag));
            double ofTile = fitting * workPerPass / tiles;
            if (ofTile >= WORK_PER_TILE && (tiles - 1) * ofTile >= WORK_SAVED_PER_GROUP) {
                return fitting;
            }
        }
        return count;
    }

    /** The first tile is split between the two ends, so that there are as many triangles as threads. */
    private int border(int number) {
        return vectors.firstBlock()
                + (int) ((vectors.endBlock() - vectors.firstBlock()) * (2L * number + 1) / (2L * tiles));
    }

    private void runTrapezoid(int tile) {
        if (tiles == 1) {
            runWavefront(vectors.firstBlock(), 0, vectors.endBlock(), 0);
        } else if (tile == 0) {
            runWavefront(vectors.firstBlock(), 0, border(0), -lag);
            runWavefront(border(tiles - 1), lag, vectors.endBlock(), 0);
        } else {
            runWavefront(border(tile - 1), lag, border(tile), -lag);
        }
    }

    private void runTriangle(int number) {
        runWavefront(border(number), -lag, border(number), lag);
    }

    /** Runs the group on a range of blocks whose ends move by their slopes with each pass. */
    private void runWavefront(int left, int leftSlope, int right, int rightSlope) {
        if (chunk >= layout.blocks()) {
            for (int s = 0; s < depth; s++) {
                passes[firstPass + s].run(layout, left + s * leftSlope, right + s * rightSlope);
            }
            return;
        }
        int endOfFront = right + (depth - 1) * (rightSlope + lag);
        for (int front = left; front < endOfFront; front += chunk) {
            for (int s = 0; s < depth; s++) {
                int from = Math.max(front - s * lag, left + s * leftSlope);
                int to = Math.min(front - s * lag + chunk, right + s * rightSlope);
                passes[firstPass + s].run(layout, from, to);
            }
        }
    }
}
