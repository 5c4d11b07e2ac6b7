package org.transiq.core.internal.method;

import java.util.Arrays;
import org.transiq.core.Accuracy;
import org.transiq.core.internal.sweep.Layout;
import org.transiq.core.internal.sweep.Resolvent;
import org.transiq.core.internal.vector.VectorOps;

/**
 * Smooth rates in a stiff chain: the backward differentiation formula of order 5, with steps of any length.
 *
 * <p>The distance of each result from its prediction tells the step's defect. A second solve carries the defects along
 * as the chain would, so that those in fast directions die away, and their sum estimates the global error.
 */
final class BackwardDifferences extends ImplicitMethod {
    private static final int ORDER = 5;
    private static final double JUMPS_PER_FIRST_STEP = 16;
    /** Steps this short have lost their way in rounding. */
    private static final double FEWEST_JUMPS_PER_STEP = 0.01;

    private static final double STEPS_PER_PERIOD = 24;
    private static final double EXPECTED_STEPS_PER_PERIOD = 100;
    private static final double EXPECTED_PASSES_PER_STEP = 150;
    private static final double SAFETY = 6;
    /** The formula stays stable if its steps grow by no more than this, or only now and then. */
    private static final double STEADY_GROWTH = 1.04;

    private static final double ROUNDING = 1e-15;

    /** A bound is given up for this method's estimate only to gain this factor. */
    private static final double GAIN_WORTH_A_BOUND = 10;

    private static final int STEPS_THAT_SHOW_A_GAIN = 12;
    private static final int STEPS_WITHOUT_GROWTH = 60;

    private final ErrorAllowance allowance;
    private final SmoothSpans smooth;
    /** The changes of the vector in the latest steps, from the newest on, and last the vector itself. */
    private final double[][] history = new double[ORDER + 1][];

    private final double[] lengths = new double[ORDER];
    private final double[] ages = new double[ORDER + 1];
    private final double[] weights = new double[ORDER + 1];
    private double[] predicted = {};
    private double[] result = {};
    private double[] rightSide = {};
    private double[] error = {};
    private double[] nextError = {};
    private double[] beforeTrial = {};
    private double proposal;
    private int calm;

    BackwardDifferences(RunContext run, MethodChoice choice) {
        super(run, choice);
        allowance = new ErrorAllowance(run.ledger(), ORDER, ROUNDING);
        smooth = new SmoothSpans(run);
    }

    @Override
    public String label() {
        return "bdf";
    }

    @Override
    public boolean applies(Piece piece) {
        return !piece.flat && super.applies(piece);
    }

    @Override
    double firstPasses() {
        return 2000 * EXPECTED_PASSES_PER_STEP;
    }

    @Override
    double passes(Piece piece) {
        return EXPECTED_STEPS_PER_PERIOD * (1 + piece.span() / run.rates().all().period()) * EXPECTED_PASSES_PER_STEP;
    }

    @Override
    double leastGain() {
        return run.ledger().kind() == Accuracy.Kind.BOUND ? GAIN_WORTH_A_BOUND : 1;
    }

    @Override
    double solve(Piece piece, double start) {
        double first = Math.max(JUMPS_PER_FIRST_STEP * jump(piece), 4 * Math.ulp(start));
        if (start + (2 * ORDER + 1) * first >= piece.to) {
            return start;
        }
        double now = begin(piece, start, first);
        if (leastGain() > 1 && !choice.prefers(this)) {
            if (!promisesGain(piece, now)) {
                return now;
            }
            now = begin(piece, now, first);
        }
        for (boolean paying = true; paying && canStep(piece, now); ) {
            double end = attempt(piece, now, run.outputs().nextStop(piece.to));
            allowance.book(end);
            emit(end);
            paying = pays(1, 20, end, end - now);
            now = end;
        }
        run.clip(run.vectors().current());
        return now;
    }

    /** Steps ahead without booking or emitting anything, until the gain shows or the steps stop growing. */
    private boolean promisesGain(Piece piece, double start) {
        System.arraycopy(run.vectors().current(), 0, beforeTrial, 0, beforeTrial.length);
        double now = start;
        double longest = 0;
        double leadBefore = 0;
        boolean gains = false;
        for (int steps = 1, lastGrowth = 0; !gains && steps - lastGrowth < STEPS_WITHOUT_GROWTH; steps++) {
            if (!canStep(piece, now)) {
                gains = now == piece.to && lead(now - start) > 0;
                break;
            }
            // Outputs will cut the steps short.
            double spacing = run.ledger().span() / run.outputs().remaining();
            double end = attempt(piece, now, now + spacing < piece.to ? now + spacing : piece.to);
            if (!pays(1, 20, start, 0)) {
                break;
            }
            if (end - now > 2 * longest) {
                longest = end - now;
                lastGrowth = steps;
            }
            now = end;
            if (steps % STEPS_THAT_SHOW_A_GAIN == 0) {
                gains = lead(now - start) > leadBefore;
                leadBefore = lead(now - start);
            }
        }
        System.arraycopy(beforeTrial, 0, run.vectors().current(), 0, beforeTrial.length);
        return gains;
    }

    private boolean canStep(Piece piece, double now) {
        return now < piece.to && proposal >= Math.max(FEWEST_JUMPS_PER_STEP * jump(piece), 4 * Math.ulp(now));
    }

    /** Tries one of the even steps towards a stop, and returns the time reached. */
    private double attempt(Piece piece, double now, double stop) {
        double longest = Math.min(proposal, run.rates().all().period() / STEPS_PER_PERIOD);
        double steps = Math.ceil((stop - now) / smooth.limit(piece, now, longest));
        double end = steps <= 1 ? stop : now + (stop - now) / steps;
        double h = end - now;
        boolean accepted = allowance.accepts(step(piece, end, h), end);
        double change = allowance.change();
        calm = accepted && (change <= STEADY_GROWTH || calm <= ORDER) ? calm + 1 : 0;
        // A step that was cut short by an output says nothing against the longer one proposed.
        double base = change >= 1 ? Math.min(proposal, 3 * h) : h;
        proposal = base * (calm == 0 ? change : Math.min(change, STEADY_GROWTH));
        if (accepted) {
            accept(h);
        }
        return accepted ? end : now;
    }

    /** Takes the first steps explicitly, so that the formula can begin at its full order. */
    private double begin(Piece piece, double start, double length) {
        if (result.length == 0) {
            Arrays.setAll(history, step -> step < ORDER ? newVector() : result);
            predicted = newVector();
            result = newVector();
            rightSide = newVector();
            error = newVector();
            nextError = newVector();
            beforeTrial = newVector();
        }
        Arrays.fill(error, 0);
        double now = start;
        for (int step = ORDER - 1; step >= 0; step--) {
            System.arraycopy(run.vectors().current(), 0, result, 0, result.length);
            choice.advanceExplicitly(now, now + length);
            subtract(run.vectors().current(), result, history[step]);
            removeMass(history[step]);
            lengths[step] = (now + length) - now;
            now += length;
        }
        proposal = length;
        calm = 0;
        smooth.begin();
        allowance.begin(now, piece.to);
        return now;
    }

    /** Tries a step, and returns the estimate of the error at its end. */
    private double step(Piece piece, double end, double h) {
        Resolvent resolvent = resolvent();
        history[ORDER] = run.vectors().current();
        double inverseGamma = 0;
        for (int j = 0; j <= ORDER; j++) {
            ages[j] = j == 0 ? h : ages[j - 1] + lengths[j - 1];
            inverseGamma += j < ORDER ? 1 / ages[j] : 0;
        }
        double gamma = 1 / inverseGamma;
        combineHistory(ORDER + 1, 0, predicted);
        combineHistory(ORDER, gamma, rightSide);
        double[] factors = run.rates().factors(end, piece.anchor);
        run.generator().addSource(factors, gamma, rightSide);
        resolvent.prepare(factors, gamma);
        double allowed = Math.max(allowance.evenShare(h) / 16, ROUNDING * run.magnitude());
        System.arraycopy(predicted, 0, result, 0, result.length);
        double residual = resolvent.solve(rightSide, result, allowed);

        subtract(result, predicted, predicted);
        removeMass(predicted);
        System.arraycopy(error, 0, rightSide, 0, error.length);
        run.vectors().addScaled(rightSide, h / ages[ORDER], predicted);
        System.arraycopy(error, 0, nextError, 0, error.length);
        resolvent.solve(rightSide, nextError, Math.max(allowance.evenShare(h) / 16, ROUNDING / 16));
        return residual <= 4 * allowed ? SAFETY * run.relativeNorm(nextError, result) : Double.POSITIVE_INFINITY;
    }

    /**
     * Combines the latest vectors by Lagrange's weights: for γ = 0 into their polynomial's value at the new time, and
     * otherwise into the right side of the formula. Summing their changes keeps the rounding small.
     */
    private void combineHistory(int points, double gamma, double[] into) {
        Arrays.fill(weights, 0);
        weights[ORDER] = 1;
        for (int j = points - 1; j > 0; j--) {
            double weight = gamma == 0 ? 1 : gamma / ages[j];
            for (int i = 0; i < points; i++) {
                weight *= i == j ? 1 : ages[i] / (ages[i] - ages[j]);
            }
            weights[j - 1] = (j < ORDER ? weights[j] : 0) - weight;
        }
        VectorOps.combine(
                into,
                history,
                weights,
                ORDER + 1,
                run.vectors().from(),
                run.vectors().to());
    }

    /** A change of a distribution has no mass. What rounding gives it would never die away, and grow with the steps. */
    private void removeMass(double[] change) {
        if (run.generator().shape().forward()) {
            double mass = 0;
            double whole = Double.MIN_NORMAL;
            for (int i = 0; i < change.length; i++) {
                mass += change[i];
                whole += result[i];
            }
            run.vectors().addScaled(change, -mass / whole, result);
        }
    }

    private void accept(double h) {
        double[] oldest = history[ORDER - 1];
        System.arraycopy(history, 0, history, 1, ORDER - 1);
        System.arraycopy(lengths, 0, lengths, 1, ORDER - 1);
        history[0] = oldest;
        lengths[0] = h;
        subtract(result, run.vectors().current(), oldest);
        removeMass(oldest);
        System.arraycopy(result, 0, run.vectors().current(), 0, result.length);
        double[] former = error;
        error = nextError;
        nextError = former;
    }

    /** Outputs come from a copy, as clipping the vector itself would put a kink in its history. */
    private void emit(double now) {
        while (run.outputs().time(0) <= now) {
            run.clip(result);
            run.outputs().emitFrom(result);
        }
    }

    private void subtract(double[] first, double[] second, double[] into) {
        for (int i = Layout.PADDING, end = i + run.vectors().layout().size(); i < end; i++) {
            into[i] = first[i] - second[i];
        }
    }
}
