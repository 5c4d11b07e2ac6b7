package org.transiq.sparse.internal.control;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.core.internal.sweep.Generator;
import org.transiq.core.internal.sweep.Layout;
import org.transiq.core.internal.sweep.Resolvent;
import org.transiq.sparse.internal.chain.GraphResolvent;
import org.transiq.sparse.internal.csr.CsrArrays;
import org.transiq.sparse.internal.csr.EntrySlots;
import org.transiq.sparse.internal.linear.Graph;
import org.transiq.sparse.internal.linear.ShiftedSolver;

/**
 * A generator whose entries one propagator sets at will. Its rates never move during a step, so it keeps the one
 * table that it needs itself. Not thread-safe.
 */
public final class SettableGenerator implements Generator {
    private final CsrArrays pattern;
    private final EntrySlots slots;
    private final List<Curve> curves;
    private final int[] curveOfEntry;
    private final Shape shape;
    private final double[] table;
    private final double[] factorsInTable;
    private double[] rates;
    private double[] unchecked;
    private double largestExitRate;
    private int fastestState;

    SettableGenerator(CsrArrays pattern, EntrySlots slots, List<Curve> curves, int[] curveOfEntry) {
        this.pattern = pattern;
        this.slots = slots;
        this.curves = curves;
        this.curveOfEntry = curveOfEntry;
        long entries = (long) slots.compiled.matrix().entries() + pattern.size();
        shape = new Shape(Layout.of(pattern.size()), false, true, slots.compiled.reach(), entries);
        table = new double[slots.compiled.tableSize()];
        factorsInTable = new double[curves.size()];
        rates = new double[curveOfEntry.length];
        unchecked = new double[curveOfEntry.length];
    }

    /** Takes new values for all entries, or throws and keeps the old ones. */
    public void setRates(double[] values) {
        double[] copy = unchecked;
        if (values.length != copy.length) {
            throw new InputException(
                    "there are " + values.length + " rates, but the pattern has " + copy.length + " entries");
        }
        System.arraycopy(values, 0, copy, 0, copy.length);
        for (int entry : slots.givenDiagonal) {
            copy[entry] = 0;
        }
        for (double rate : copy) {
            if (!(rate >= 0 && rate <= Double.MAX_VALUE)) {
                pattern.requireRates(copy);
            }
        }
        unchecked = rates;
        rates = copy;
        factorsInTable[0] = Double.NaN;
    }

    @Override
    public Shape shape() {
        return shape;
    }

    @Override
    public List<Curve> curves() {
        return curves;
    }

    @Override
    public int rateCurves() {
        return curves.size();
    }

    @Override
    public int tableSize() {
        return 1;
    }

    @Override
    public void fill(double[] unused, double[] factors) {
        refresh(factors);
    }

    @Override
    public double largestExitRate(double[] factors) {
        refresh(factors);
        return largestExitRate;
    }

    @Override
    public int fastestState(double[] factors) {
        refresh(factors);
        return fastestState;
    }

    @Override
    public double largestSource(double[] factors) {
        return 0;
    }

    @Override
    public void apply(
            double[] unused, double scale, double[] x, double[] base, double[] out, int fromBlock, int toBlock) {
        slots.compiled.apply(table, scale, x, base, out, fromBlock, toBlock);
    }

    @Override
    public void addDense(double[] factors, double[][] dense) {
        for (int row = 0; row < dense.length; row++) {
            for (int entry = pattern.rowStarts()[row]; entry < pattern.rowStarts()[row + 1]; entry++) {
                dense[row][pattern.columns()[entry]] += rates[entry] * factors[curveOfEntry[entry]];
            }
        }
    }

    @Override
    public Resolvent newResolvent(Options options) {
        int[] entries = IntStream.range(0, rates.length).toArray();
        Graph withLoops = new Graph(pattern.size(), pattern.rowStarts(), pattern.columns(), entries);
        ShiftedSolver solver = new ShiftedSolver(withLoops.rerouted((source, end, entry) -> end), true, options);
        return new GraphResolvent(solver, rates.length, (factors, values) -> {
            for (int entry = 0; entry < values.length; entry++) {
                values[entry] = rates[entry] * factors[curveOfEntry[entry]];
            }
        });
    }

    private void refresh(double[] factors) {
        if (Arrays.equals(factors, factorsInTable)) {
            return;
        }
        System.arraycopy(factors, 0, factorsInTable, 0, factors.length);
        int[] rowStarts = pattern.rowStarts();
        int[] slotOfEntry = slots.ofEntry;
        int[] slotOfDiagonal = slots.ofDiagonal;
        double largest = -1;
        int row = 0;
        for (int entry = 0; row < slotOfDiagonal.length; row++) {
            double exit = 0;
            for (int end = rowStarts[row + 1]; entry < end; entry++) {
                double rate = rates[entry] * factors[curveOfEntry[entry]];
                table[slotOfEntry[entry]] = rate;
                exit += rate;
            }
            table[slotOfDiagonal[row]] = -exit;
            if (exit > largest) {
                largest = exit;
                fastestState = row;
            }
        }
        largestExitRate = largest;
    }
}
