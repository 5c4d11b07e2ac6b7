package org.transiq.models.feedback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.transiq.core.CancelledException;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Table;
import org.transiq.models.Catalogue;
import org.transiq.models.internal.law.Masses;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.sparse.family.Query;

class CycleSolverTest {
    private final FeedbackLoop base = new DelayedFeedback().loop(Parameters.none());

    @ParameterizedTest
    @CsvSource({
        "feedback-base, delay=320",
        "feedback-interval64, interval=64",
        "feedback-delay1000, delay=1000",
        "abr-feedback-cv1, cv=1"
    })
    void reproducesThePapersScenarios(String name, String parameter) throws IOException {
        Table expected = Tables.read(name);
        ModelFamily family = name.startsWith("abr") ? new AbrFeedback() : new DelayedFeedback();
        Table table = family.scenario(Parameters.parse(parameter)).cycle(Query.defaults());
        assertThat(table.columns()).isEqualTo(expected.columns());
        assertThat(table.accuracy().error()).isLessThanOrEqualTo(1e-9);
        for (int row = 0; row < expected.rowCount(); row++) {
            assertThat(table.text(row, 0)).isEqualTo(expected.text(row, 0));
            for (int column = 1; column < expected.columns().size(); column++) {
                double value = expected.number(row, column);
                assertThat(table.number(row, column)).isCloseTo(value, within(1e-9 * Math.max(1, value)));
            }
        }
    }

    @Property(tries = 20, seed = "7", shrinking = ShrinkingMode.OFF)
    void equalsTheDefinitionOnRandomLoops(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int low = random.nextInt(12);
        int levels = random.nextInt(6, 10);
        Parameters parameters = Parameters.none()
                .with("service", random.nextInt(3, 5))
                .with("low", low)
                .with("high", low + random.nextInt(1, 15))
                .with("interval", random.nextInt(2, 7))
                .with("delay", random.nextInt(40))
                .with("levels", levels)
                .with("cv", 1 + random.nextDouble());
        assertEqualsDefinition(new DelayedFeedback().loop(parameters.with("mean", 1)), levels);
    }

    @Test
    void takesACallersControlLaw() {
        ControlLaw halving = new ControlLaw() {
            @Override
            public IntegerLaw gap(int index) {
                return IntegerLaw.negativeBinomial(12.0 / index - 1, 144.0 / index / index)
                        .shifted(1);
            }

            @Override
            public double next(double rate, boolean congested) {
                return congested ? Math.max(1, rate / 2) : Math.min(12, rate + 0.75);
            }
        };
        assertEqualsDefinition(new FeedbackLoop(3, 8, 20, 4, 17, halving), 12);
    }

    private static void assertEqualsDefinition(FeedbackLoop loop, int levels) {
        ControlCycle cycle = new CycleSolver().solve(loop);
        PlainCycle plain = new PlainCycle(loop, levels);
        plain.index.forEach(
                (instant, law) -> assertThat(cycle.index(instant).masses().distance(new Masses(0, law)))
                        .as("index at %s", instant)
                        .isLessThan(1e-9));
        plain.queue.forEach(
                (instant, law) -> assertThat(cycle.queue(instant).masses().distance(new Masses(0, law)))
                        .as("queue at %s", instant)
                        .isLessThan(1e-9));
    }

    @Test
    void aLongDelayAddsTheFastestSourcesDrift() {
        IntToDoubleFunction peak = delay -> new CycleSolver()
                .solve(new DelayedFeedback().loop(Parameters.none().with("delay", delay)))
                .queue(CycleInstant.MAX)
                .mean();
        assertThat(peak.applyAsDouble(300_320) - peak.applyAsDouble(320)).isCloseTo(70_000, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"2, 6", "2, 2", "0.001, 5", "99, 90000", "5000, 5001", "5000, 900000"})
    void negativeBinomialLawsHaveTheirMoments(double mean, double variance) {
        IntegerLaw law = IntegerLaw.negativeBinomial(mean, variance);
        assertThat(law.mean()).isCloseTo(mean, withinPercentage(1e-9));
        assertThat(law.variance()).isCloseTo(variance, withinPercentage(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "delayed-feedback, service=3, between the mean gaps 3 and 66",
        "delayed-feedback, service=66, between the mean gaps 3 and 66",
        "abr-feedback, service=1, between the mean gaps 1 and 100",
        "delayed-feedback, cv=0.7, at least 0.7071",
        "abr-feedback, cv=0.49, at least 0.5",
        "abr-feedback, cv=-1, at least 0.5",
        "abr-feedback, low=550, low < high",
        "abr-feedback, mean=2, unknown parameter",
        "delayed-feedback, delay=-1, at least 0"
    })
    void errorsGiveTheValidRange(String family, String parameter, String range) {
        assertThatThrownBy(() -> Catalogue.get(family).scenario(Parameters.parse(parameter)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(range);
    }

    @Test
    void refusesALawThatCannotCycle() {
        FeedbackLoop deaf = base.withLaw(new ControlLaw() {
            @Override
            public IntegerLaw gap(int index) {
                return IntegerLaw.point(4);
            }

            @Override
            public double next(double setting, boolean congested) {
                return setting;
            }
        });
        assertThatThrownBy(() -> new CycleSolver().solve(deaf)).hasMessageContaining("cannot cycle");
        assertThatThrownBy(() -> new CycleSimulator().run(deaf)).hasMessageContaining("above service = 10");
    }

    @Test
    void refusesOversizedWorkAndCanBeCancelled() {
        for (String parameter : List.of("interval=2000000000", "interval=1000000", "cv=1e9")) {
            FeedbackLoop loop = new DelayedFeedback().loop(Parameters.parse(parameter));
            assertThatThrownBy(() -> new CycleSolver().solve(loop)).isInstanceOf(LimitException.class);
        }
        assertThatThrownBy(() -> new CycleSolver(Options.defaults().withCancellation(() -> true)).solve(base))
                .isInstanceOf(CancelledException.class);
    }
}
