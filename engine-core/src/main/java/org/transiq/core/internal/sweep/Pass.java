package org.transiq.core.internal.sweep;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.transiq.core.internal.vector.VectorOps;

/** One product, out = base + scale · A x, with the elementwise work that is best done while a block is in cache. */
public final class Pass {
    private static final double[] UNSET = {};

    private Generator generator;
    private double[] table = UNSET;
    private double scale;
    private double[] x = UNSET;
    private double[] base = UNSET;
    private double[] out = UNSET;

    private double[] stepStart = UNSET;
    private double[] firstStage = UNSET;
    private double[] secondStage = UNSET;
    private double[][] combinations = {};
    private double[][] parts = {};
    private final double[][] partWeights = {UNSET, UNSET};
    private int partCount;
    private final double[][] sums = {UNSET, UNSET};
    private final double[] weights = new double[2];
    private final double[] weightsOfX = new double[2];
    private int sumCount;
    private boolean flush;
    private @Nullable Probe probe;
    private double[] scratch = UNSET;

    /** The blocks that the pass covers. */
    int firstBlock;

    int endBlock;

    Pass(Generator generator) {
        this.generator = generator;
    }

    void set(Generator matrix, double[] table, double scale, double[] x, double[] base, double[] out) {
        generator = matrix;
        this.table = table;
        this.scale = scale;
        this.x = x;
        this.base = base;
        this.out = out;
        stepStart = UNSET;
        partCount = 0;
        sumCount = 0;
        flush = false;
        probe = null;
    }

    /** Makes this the last stage of RK4: the base is first blended from the start and the stages, x being the third. */
    public void blendFirst(double[] start, double[] first, double[] second) {
        stepStart = start;
        firstStage = first;
        secondStage = second;
    }

    /** Adds a part, with a weight for each, to two combinations of vectors that this pass writes for later ones. */
    public void alsoCombine(double[][] targets, double inFirst, double inSecond, double[] part) {
        if (partCount == parts.length) {
            parts = Arrays.copyOf(parts, 2 * partCount + 4);
            Arrays.setAll(partWeights, target -> Arrays.copyOf(partWeights[target], parts.length));
        }
        combinations = targets;
        parts[partCount] = part;
        partWeights[0][partCount] = inFirst;
        partWeights[1][partCount++] = inSecond;
    }

    /** Adds the result to a sum, and before it a multiple of x, which spares the pass before a trip over the sum. */
    public void thenAddTo(double[] target, double factorOfX, double factor) {
        weightsOfX[sumCount] = factorOfX;
        sums[sumCount] = target;
        weights[sumCount++] = factor;
    }

    void thenFlush() {
        flush = true;
    }

    public void thenScan(Probe scanner) {
        probe = scanner;
        if (scratch.length < scanner.scratchSize()) {
            scratch = new double[scanner.scratchSize()];
        }
    }

    public void finishScan(double[] into, int at) {
        Objects.requireNonNull(probe).finish(scratch, firstBlock, endBlock, into, at);
    }

    /** Does the pass on those of the given blocks that it covers. */
    void run(Layout layout, int fromBlock, int toBlock) {
        int first = Math.max(fromBlock, firstBlock);
        int end = Math.min(toBlock, endBlock);
        if (first >= end) {
            return;
        }
        int from = layout.index(first);
        int to = layout.index(end);
        if (stepStart != UNSET) {
            VectorOps.blend(base, stepStart, firstStage, secondStage, x, from, to);
        }
        if (partCount > 0) {
            VectorOps.combineTwice(combinations, parts, partWeights, partCount, from, to);
        }
        generator.apply(table, scale, x, base, out, first, end);
        if (flush) {
            VectorOps.flush(out, from, to);
        }
        for (int i = 0; i < sumCount; i++) {
            VectorOps.addTwo(sums[i], weightsOfX[i], x, weights[i], out, from, to);
        }
        if (probe != null) {
            probe.scan(out, first, end, scratch);
        }
    }
}
