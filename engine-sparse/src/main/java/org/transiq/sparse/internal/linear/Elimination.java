package org.transiq.sparse.internal.linear;

import static org.transiq.sparse.internal.linear.FrontMatrix.FIRST_STATE;
import static org.transiq.sparse.internal.linear.FrontMatrix.LEAK;
import static org.transiq.sparse.internal.linear.FrontMatrix.ONES;
import static org.transiq.sparse.internal.linear.FrontMatrix.SOURCE;

import java.util.Arrays;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Options;

/**
 * Multifrontal, subtraction-free elimination along a plan. Reusable, and not thread-safe.
 *
 * <p>Rates are scaled to at most 1, and every state gets a tiny extra leak, so that no pivot is 0 and no unknown
 * overflows. That leak, and whatever underflows, changes the solution by its rate times the time until the set is
 * left. A second right-hand side of ones measures this time, and so tells whether the solution can be trusted.
 */
final class Elimination {
    private static final double EXTRA_LEAK = 1e-280;
    private static final double LONGEST_TRUSTED_TIME = 1e-17 / EXTRA_LEAK;
    private static final int FRONTS_BETWEEN_REPORTS = 256;

    private final Plan plan;
    private final FrontMatrix matrix;
    private final double[][] factors;

    /** The other triangle, which passes a source on from each pivot. It is empty if the sources ride along. */
    private final double[][] spreads;

    private final double[] stays;
    private final double[] waiting;
    private final IntArrayList waitingFronts = new IntArrayList();
    private final int[] indexOf;
    private final int[] indexInParent;
    private final double[] times;
    private final double[] frontValues;
    private final double[] frontTimes;
    private int waitingEnd;
    private boolean factorisedForward;

    /** The answer; or, if it cannot be trusted, null and the state in which the mass is trapped the longest. */
    static final class Solution {
        final double @Nullable [] answer;
        final int trap;

        Solution(double @Nullable [] answer, int trap) {
            this.answer = answer;
            this.trap = trap;
        }
    }

    /** Creates storage for {@link #solve} or, with both triangles, for {@link #factorise} and {@link #apply}. */
    Elimination(Plan plan, boolean bothTriangles) {
        this.plan = plan;
        matrix = new FrontMatrix(plan.widest);
        factors = new double[plan.fronts.size()][];
        Arrays.setAll(factors, index -> new double[(int) plan.fronts.get(index).factorLength()]);
        spreads = new double[bothTriangles ? factors.length : 0][];
        Arrays.setAll(spreads, index -> new double[factors[index].length]);
        stays = new double[bothTriangles ? plan.position.length : 0];
        waiting = new double[(int) plan.mostWaiting];
        indexOf = new int[plan.position.length];
        times = new double[plan.position.length];
        indexInParent = new int[plan.widest];
        Arrays.setAll(indexInParent, index -> index);
        frontValues = new double[plan.widest];
        frontTimes = new double[plan.widest];
        frontValues[SOURCE] = 1;
        frontTimes[ONES] = 1;
    }

    Solution solve(Equations equations, Options options) {
        double rateScale = Math.min(scaleOf(equations.rates), scaleOf(equations.leaks));
        double sourceScale = scaleOf(equations.source);
        factorise(equations, rateScale, sourceScale, options);
        double[] values = substitute();
        int trap = 0;
        double totalTime = 0;
        for (int state = 0; state < values.length; state++) {
            totalTime += times[state];
            trap = times[state] > times[trap] ? state : trap;
        }
        int exponent = Math.getExponent(rateScale) - Math.getExponent(sourceScale);
        Arrays.setAll(values, state -> switch (equations.kind) {
            case VALUES -> Math.scalb(values[state], exponent);
            case OUTFLOW -> values[state] * (equations.leaks[state] * rateScale) / sourceScale;
            case PROPORTIONS -> values[state];
        });
        return new Solution(totalTime <= LONGEST_TRUSTED_TIME ? values : null, trap);
    }

    /** Factorises the matrix as it is, without scaling. */
    void factorise(Equations equations, Options options) {
        factorisedForward = equations.isForward();
        factorise(equations, 1, 0, options);
    }

    /** Replaces a source by the solution, in either direction, with the matrix that was last factorised. */
    void apply(double[] vector, boolean forward) {
        double[][] first = forward == factorisedForward ? spreads : factors;
        double[][] second = forward == factorisedForward ? factors : spreads;
        double[] local = frontValues;
        for (int index = factors.length - 1; index >= 0; index--) {
            Plan.Front front = plan.fronts.get(index);
            double[] spread = first[index];
            for (int i = FIRST_STATE; i < front.size; i++) {
                local[i] = vector[front.states[i]];
            }
            int at = spread.length;
            for (int pivot = front.size - 1; pivot >= front.kept; pivot--) {
                at -= pivot;
                double passed = local[pivot];
                for (int i = FIRST_STATE; i < pivot; i++) {
                    local[i] += passed * spread[at + i];
                }
                local[pivot] = passed * stays[front.states[pivot]];
            }
            store(front, FIRST_STATE, vector);
        }
        for (int index = 0; index < factors.length; index++) {
            Plan.Front front = plan.fronts.get(index);
            for (int i = FIRST_STATE; i < front.size; i++) {
                local[i] = vector[front.states[i]];
            }
            int at = 0;
            for (int pivot = front.kept; pivot < front.size; pivot++) {
                local[pivot] += weightedSum(second[index], at, local, pivot);
                at += pivot;
            }
            store(front, front.kept, vector);
        }
    }

    /** Two sums run side by side, as one would wait for each addition. */
    private static double weightedSum(double[] weights, int at, double[] values, int end) {
        double even = 0;
        double odd = 0;
        int i = FIRST_STATE;
        for (; i + 1 < end; i += 2) {
            even += weights[at + i] * values[i];
            odd += weights[at + i + 1] * values[i + 1];
        }
        return even + odd + (i < end ? weights[at + i] * values[i] : 0);
    }

    private void store(Plan.Front front, int from, double[] vector) {
        for (int i = from; i < front.size; i++) {
            vector[front.states[i]] = Math.abs(frontValues[i]) < Double.MIN_NORMAL ? 0 : frontValues[i];
        }
    }

    /** Returns the power of two that brings the largest value to just below 1. */
    private static double scaleOf(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = value > largest ? value : largest;
        }
        return Math.scalb(1.0, Math.max(Double.MIN_EXPONENT, -Math.getExponent(largest) - 1));
    }

    private void factorise(Equations equations, double rateScale, double sourceScale, Options options) {
        waitingFronts.clear();
        waitingEnd = 0;
        double done = 0;
        for (int index = factors.length - 1; index >= 0; index--) {
            Plan.Front front = plan.fronts.get(index);
            matrix.clear(front.size);
            for (int i = FIRST_STATE; i < front.size; i++) {
                indexOf[front.states[i]] = i;
            }
            addPivots(front, equations, rateScale, sourceScale);
            addChildren(index);
            matrix.eliminate(front.size, front.kept, options);
            matrix.saveFactor(front.size, front.kept, equations.isForward(), factors[index]);
            if (spreads.length > 0) {
                matrix.saveFactor(front.size, front.kept, !equations.isForward(), spreads[index]);
                for (int pivot = front.kept; pivot < front.size; pivot++) {
                    stays[front.states[pivot]] = matrix.rows[pivot][pivot];
                }
            }
            for (int i = 0; i < front.kept; i++) {
                System.arraycopy(matrix.rows[i], 0, waiting, waitingEnd, front.kept);
                waitingEnd += front.kept;
            }
            waitingFronts.addInt(index);
            done += front.work();
            if ((index + 1) % FRONTS_BETWEEN_REPORTS == 0) {
                options.checkCancelled();
                if (spreads.length == 0) {
                    options.reportProgress(done / plan.work);
                }
            }
        }
    }

    /** Enters what the equations say about the front's pivots, but for transitions that earlier fronts took. */
    private void addPivots(Plan.Front front, Equations equations, double rateScale, double sourceScale) {
        double[][] rows = matrix.rows;
        Graph out = equations.block.out;
        Graph in = equations.block.in;
        int[] position = plan.position;
        for (int i = front.kept; i < front.size; i++) {
            int state = front.states[i];
            for (int edge = out.starts[state]; edge < out.starts[state + 1]; edge++) {
                if (position[out.ends[edge]] < position[state]) {
                    rows[i][indexOf[out.ends[edge]]] += equations.rates[edge] * rateScale;
                }
            }
            for (int edge = in.starts[state]; edge < in.starts[state + 1]; edge++) {
                if (position[in.ends[edge]] < position[state]) {
                    rows[indexOf[in.ends[edge]]][i] += equations.rates[in.labels[edge]] * rateScale;
                }
            }
            rows[i][LEAK] = equations.leaks[state] * rateScale + EXTRA_LEAK;
            if (equations.isForward()) {
                rows[SOURCE][i] = equations.source[state] * sourceScale;
                rows[ONES][i] = 1;
            } else {
                rows[i][SOURCE] = equations.source[state] * sourceScale;
                rows[i][ONES] = 1;
            }
        }
    }

    /** Adds what is left of the front's children, which are the last to have begun waiting. */
    private void addChildren(int parent) {
        for (int last = waitingFronts.size() - 1; last >= 0; last--) {
            Plan.Front child = plan.fronts.get(waitingFronts.getInt(last));
            if (child.parent != parent) {
                return;
            }
            waitingFronts.fastUnorderedRemove(last);
            int kept = child.kept;
            waitingEnd -= kept * kept;
            for (int i = FIRST_STATE; i < kept; i++) {
                indexInParent[i] = indexOf[child.states[i]];
            }
            for (int i = 0; i < kept; i++) {
                double[] row = matrix.rows[indexInParent[i]];
                int at = waitingEnd + i * kept;
                for (int j = 0; j < kept; j++) {
                    row[indexInParent[j]] += waiting[at + j];
                }
            }
        }
    }

    private double[] substitute() {
        double[] values = new double[times.length];
        for (int index = 0; index < factors.length; index++) {
            Plan.Front front = plan.fronts.get(index);
            for (int i = FIRST_STATE; i < front.kept; i++) {
                frontValues[i] = values[front.states[i]];
                frontTimes[i] = times[front.states[i]];
            }
            double[] factor = factors[index];
            int at = 0;
            for (int pivot = front.kept; pivot < front.size; pivot++) {
                double value = 0;
                double time = 0;
                for (int i = 0; i < pivot; i++) {
                    value += factor[at + i] * frontValues[i];
                    time += factor[at + i] * frontTimes[i];
                }
                at += pivot;
                frontValues[pivot] = value < Double.MIN_NORMAL ? 0 : value;
                frontTimes[pivot] = time;
                values[front.states[pivot]] = frontValues[pivot];
                times[front.states[pivot]] = time;
            }
        }
        return values;
    }
}
