package org.transiq.core.internal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.transiq.core.Accuracy;
import org.transiq.core.CancelledException;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.internal.sweep.InfiniteServers;
import org.transiq.core.internal.sweep.Layout;
import org.transiq.core.internal.sweep.StateVectors;
import org.transiq.core.internal.sweep.WorkerPool;

/** Each method against the Poisson law of the M/M/∞ queue, whose mean solves m′ = λ(t) − m. */
class IntegratorTest {
    private static final int LEVELS = 100;
    private static final double ROUNDING = 1e-13;
    private static final Schedule CONSTANT = Schedule.constant(10);
    private static final Schedule SINE = Schedule.sine(10, 6, 2 * Math.PI);

    private InfiniteServers queue;
    private StateVectors vectors;

    @ParameterizedTest
    @CsvSource({"uniformization, BOUND", "rk4, ESTIMATE", "krylov, BOUND"})
    void everyMethodMeetsItsToleranceAcrossAJump(String method, Accuracy.Kind kind) {
        for (double tolerance : new double[] {1e-5, 1e-9}) {
            Integrator integrator = empty(Schedule.steps(0, 10, 6, 3), 1, withTolerance(tolerance));
            integrator.prefer(method);
            integrator.advanceTo(12);

            assertThat(integrator.methodsUsed()).contains(method);
            assertThat(integrator.ledger().kind()).isEqualTo(kind);
            assertThat(integrator.ledger().error()).isLessThanOrEqualTo(tolerance);
            double allowed = kind == Accuracy.Kind.BOUND ? integrator.ledger().error() + ROUNDING : tolerance;
            assertThat(errorAt(3 + (constantMean(6) - 3) * Math.exp(-6))).isLessThanOrEqualTo(allowed);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"uniformization", "rk4", "bdf"})
    void smoothRatesAreFollowedAtEveryOutput(String method) {
        Integrator integrator = empty(SINE, 1, withTolerance(1e-8));
        integrator.prefer(method);
        List<Double> errors = new ArrayList<>();
        integrator.advance(new Output(
                12, index -> index * 0.7, null, (index, vector) -> errors.add(error(vector, sineMean(index * 0.7)))));

        assertThat(integrator.methodsUsed()).contains(method);
        assertThat(errors).hasSize(12).allMatch(error -> error <= 1e-8);
    }

    @Test
    void fixedStepsAreOfFourthOrderAndClaimNoAccuracy() {
        double[] errors = new double[2];
        for (int halvings = 0; halvings < 2; halvings++) {
            Integrator integrator = empty(SINE, 1, Options.defaults().withStep(0.01 / (1 + halvings)));
            integrator.advanceTo(1);
            assertThat(integrator.ledger().kind()).isEqualTo(Accuracy.Kind.NONE);
            errors[halvings] = errorAt(sineMean(1));
        }
        assertThat(errors[0] / errors[1]).isBetween(14.0, 18.0);
    }

    @Test
    void theWindowSkipsEmptyStatesAndCountsWhatItDrops() {
        Integrator integrator = empty(CONSTANT, 512, withTolerance(1e-9));
        integrator.advanceTo(0.5);

        assertThat(vectors.activeShare()).isLessThan(0.75);
        assertThat(errorAt(constantMean(0.5)))
                .isLessThanOrEqualTo(integrator.ledger().error() + ROUNDING);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "UNIFORMIZATION"})
    void aLongHorizonDoesNotCostAStepForEachEvent(Method method) {
        Integrator integrator = empty(CONSTANT, 1, withTolerance(1e-9).withMethod(method));
        integrator.advanceTo(1e7);

        assertThat(errorAt(10)).isLessThanOrEqualTo(1e-9);
        assertThat(integrator.ledger().steps()).isLessThan(10_000);
    }

    @Test
    void anUnstableStepChangesNothing() {
        Integrator integrator = empty(CONSTANT, 1, Options.defaults());

        assertThatThrownBy(() -> integrator.stepTo(0.1)).isInstanceOf(InputException.class);
        assertThat(integrator.time()).isZero();
        assertThat(errorAt(0)).isZero();
    }

    @Test
    void tooMuchWorkIsRefusedBeforeTheFirstStep() {
        Integrator integrator = empty(SINE, 1, Options.defaults().withMethod(Method.RK4));

        assertThatThrownBy(() -> integrator.advanceTo(1e13)).isInstanceOf(LimitException.class);
        assertThat(errorAt(0)).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"uniformization", "rk4", "bdf"})
    void everyMethodHeedsCancellation(String method) {
        int[] asked = {0};
        Integrator integrator = empty(SINE, 1, Options.defaults().withCancellation(() -> ++asked[0] > 2));
        integrator.prefer(method);

        assertThatThrownBy(() -> integrator.advanceTo(100)).isInstanceOf(CancelledException.class);
    }

    private Integrator empty(Schedule arrivals, int stride, Options options) {
        queue = new InfiniteServers(LEVELS, stride, arrivals);
        vectors = new StateVectors(queue.shape().layout());
        double[] start = new double[LEVELS * stride];
        start[0] = 1;
        vectors.load(start, true);
        return new Integrator(queue, options, vectors, new WorkerPool(1, () -> false));
    }

    private double errorAt(double mean) {
        return error(vectors.current(), mean);
    }

    private double error(double[] vector, double mean) {
        double error = 0;
        double poisson = Math.exp(-mean);
        for (int level = 0; level < LEVELS; level++) {
            error += Math.abs(vector[Layout.PADDING + level * queue.stride()] - poisson);
            poisson *= mean / (level + 1);
        }
        return error;
    }

    private static Options withTolerance(double tolerance) {
        return Options.defaults().withTolerance(tolerance);
    }

    private static double constantMean(double time) {
        return -10 * Math.expm1(-time);
    }

    private static double sineMean(double time) {
        return constantMean(time) + 3 * (Math.sin(time) - Math.cos(time) + Math.exp(-time));
    }
}
