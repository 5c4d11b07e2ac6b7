package org.transiq.sparse.internal.evolution;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.transiq.core.Accuracy;
import org.transiq.core.AccuracyException;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Times;
import org.transiq.core.internal.Capacity;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.core.internal.schedule.Curves;
import org.transiq.core.internal.schedule.Gauss;
import org.transiq.sparse.Measure;
import org.transiq.sparse.Reward;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.measure.Integral;
import org.transiq.sparse.internal.measure.MeasureRows;

/**
 * The instants at which a run is read, and the integrals that are summed from them. Without an {@link Integral} they
 * are the rows. With one, the time between the rows is cut into panels, each with the nodes of Gauss's rule; in
 * discrete time, into single steps. Not thread-safe.
 */
public final class Timetable {
    /**
     * After k jumps a chain has blurred any detail to √k jumps, as the Poisson law does. On a panel of so many such
     * widths, Gauss's rule is exact to rounding.
     */
    private static final double WIDTHS_PER_PANEL = 5;

    /** A stiff chain has long come to rest in its fast parts, so panels grow by at least this share of the time. */
    private static final double LEAST_GROWTH = 1.0 / 32;

    private static final int STRIDE = 1 + Gauss.NODES;
    private static final int PARTS_OF_ROUGH_PANEL = 4;
    private static final int MOST_REFINEMENTS = 16;

    private final Times rows;
    private final double from;
    private final boolean discrete;
    private final List<Reward> rewards;
    private final int[] integrals;
    private final Options options;

    /** The ends of the panels, from the start of the run on. Each is read at its nodes, and then at its end. */
    private double[] ends = {};

    private int refinements;

    // The run under way.
    private final double[] totals;
    private final double[] sinceRow;
    private final double[] largest;
    private final double[][] atNodes;
    private final BitSet rough = new BitSet();
    private double error;
    private int row;

    public Timetable(BoundChain chain, List<Measure> measures, double from, Times rows, Options options) {
        this.rows = rows;
        this.from = from;
        this.options = options;
        discrete = chain.model().isDiscrete();
        rewards = MeasureRows.rewardsOf(measures);
        integrals = IntStream.range(0, rewards.size())
                .filter(i -> rewards.get(i) instanceof Integral)
                .toArray();
        totals = new double[rewards.size()];
        sinceRow = new double[totals.length];
        largest = new double[totals.length];
        atNodes = new double[totals.length][Gauss.NODES];
        if (integrates() && discrete) {
            Capacity.require((long) Math.min(rows.last() - from + 1, 1e18), 0, "a total over so many steps");
        } else if (integrates()) {
            ends = panels(chain, chain.measureRows(measures).curves());
        }
    }

    public boolean integrates() {
        return integrals.length > 0;
    }

    public int count() {
        return !integrates() ? rows.size() : discrete ? (int) (rows.last() - from) + 1 : 1 + (ends.length - 1) * STRIDE;
    }

    public double time(int index) {
        if (!integrates() || discrete) {
            return integrates() ? from + index : rows.get(index);
        }
        int panel = index / STRIDE;
        return index % STRIDE == 0
                ? ends[panel]
                : ends[panel] + (ends[panel + 1] - ends[panel]) * Gauss.place(index % STRIDE - 1);
    }

    public void begin() {
        Stream.of(totals, sinceRow).forEach(sums -> Arrays.fill(sums, 0));
        rough.clear();
        error = 0;
        row = 0;
    }

    /** Takes the rewards' values at an instant. For each row there, it passes them on with the integrals filled in. */
    public void read(int index, double[] values, Consumer<double[]> sink) {
        if (!integrates()) {
            sink.accept(values);
        } else if (discrete) {
            endRows(time(index), values, sink);
            IntStream.of(integrals).forEach(i -> sinceRow[i] += values[i]);
        } else if (index % STRIDE > 0) {
            addNode(index / STRIDE, index % STRIDE - 1, values);
        } else {
            if (index > 0) {
                judge(index / STRIDE - 1);
            }
            endRows(time(index), values, sink);
        }
    }

    /** Returns the error of the integrals, as a share of the horizon times their largest rate. */
    public Accuracy accuracy() {
        return integrates() && !discrete && options.step().isEmpty() ? Accuracy.estimate(error) : Accuracy.EXACT;
    }

    /** Splits the rough panels if the error is too large, and tells whether the run must be repeated. */
    public boolean refine() {
        if (!(accuracy().error() > options.tolerance())) {
            return false;
        }
        if (++refinements > MOST_REFINEMENTS) {
            throw new AccuracyException("a total cannot meet the tolerance, as its rate is too rough near time "
                    + Numbers.brief(ends[Math.max(0, rough.nextSetBit(0))]) + "; raise Options.withTolerance");
        }
        DoubleStream.Builder finer = DoubleStream.builder().add(from);
        for (int panel = 0; panel + 1 < ends.length; panel++) {
            for (int part = 1; rough.get(panel) && part < PARTS_OF_ROUGH_PANEL; part++) {
                finer.add(ends[panel] + (ends[panel + 1] - ends[panel]) * part / PARTS_OF_ROUGH_PANEL);
            }
            finer.add(ends[panel + 1]);
        }
        ends = finer.build().toArray();
        requireRoom(ends.length);
        return true;
    }

    private double[] panels(BoundChain chain, List<Curve> ofRewards) {
        Curve all = Curves.together(
                Stream.concat(chain.curves().stream(), ofRewards.stream()).toList());
        requireRoom(rows.size() + all.breaks(from, rows.last()) + 4 * (rows.last() - from) / all.period());
        DoubleStream.Builder found = DoubleStream.builder().add(from);
        int next = 0;
        for (double start = from, stop; start < rows.last(); start = stop) {
            stop = Math.min(rows.last(), all.nextBreak(start));
            double rate = chain.largestExitRate(start, Math.nextDown(stop));
            for (double now = start; now < stop; ) {
                while (rows.get(next) <= now) {
                    next++;
                }
                double blur = WIDTHS_PER_PANEL * Math.sqrt(Math.max(1, rate * (now - start))) / rate;
                double length = Math.min(Math.max(blur, LEAST_GROWTH * (now - start)), all.period() / 4);
                now = Math.min(Math.min(stop, rows.get(next)), Math.max(now + length, now + 64 * Math.ulp(now)));
                found.add(now);
            }
        }
        return found.build().toArray();
    }

    private void requireRoom(double panels) {
        Capacity.require((long) Math.min(panels * STRIDE, 1e18), 1, "a total over so many changes of the rates");
    }

    private void addNode(int panel, int node, double[] values) {
        for (int i : integrals) {
            sinceRow[i] += (ends[panel + 1] - ends[panel]) * Gauss.weight(node) * values[i];
            atNodes[i][node] = values[i];
            largest[i] = Math.max(largest[i], Math.abs(values[i]));
        }
    }

    private void judge(int panel) {
        double worst = 0;
        for (int i : integrals) {
            worst = Math.max(worst, Gauss.roughness(atNodes[i], Math.max(largest[i], options.tolerance())));
        }
        rough.set(panel, worst > options.tolerance());
        error += worst * (ends[panel + 1] - ends[panel]) / (rows.last() - from);
    }

    private void endRows(double time, double[] values, Consumer<double[]> sink) {
        for (; row < rows.size() && rows.get(row) <= time; row++) {
            double span = row == 0 ? 0 : rows.get(row) - rows.get(row - 1);
            double[] filled = values.clone();
            for (int i : integrals) {
                totals[i] += sinceRow[i];
                boolean averaged = ((Integral) rewards.get(i)).averaged();
                filled[i] = !averaged ? totals[i] : span > 0 ? sinceRow[i] / span : values[i];
                sinceRow[i] = 0;
            }
            sink.accept(filled);
        }
    }
}
