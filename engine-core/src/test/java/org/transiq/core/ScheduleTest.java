package org.transiq.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.transiq.core.internal.schedule.Curve;

class ScheduleTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            pulse(1,5,2,3);                  2;    5
            pulse(1,5,2,3);                  3;    1
            pulse(1,5,2,2);                  2;    1
            pulse(1,5,2,inf);                1e9;  5
            steps(1,7,2,8);                  0;    7
            steps(1,7,2,8);                  2;    8
            ramp(1,0,3,4);                   0;    0
            ramp(1,0,3,4);                   2.5;  3
            ramp(1,0,3,4);                   9;    4
            sine(2,1,8);                     6;    1
            repeat(0.1,pulse(0,1,0,0.05));   0.3;  1
            repeat(0.1,pulse(0,1,0,0.05));   0.35; 0
            repeat(24,ramp(0,0,24,48));      49;   2
            """)
    void valuesAreRightContinuousAndTextRoundTrips(String text, double time, double value) {
        Schedule schedule = Schedule.parse(text);
        assertThat(schedule.at(time)).isCloseTo(value, within(1e-12));
        assertThat(Schedule.parse(schedule.toString())).isEqualTo(schedule);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            puls(1,2,3,4);    did you mean 'pulse'
            pulse(1,2,3);     takes 4 numbers, not 3
            pulse(1,2,4,3);   before it begins
            steps(2,1,1,1);   must ascend
            ramp(1,2,3);      pairs
            sine(1,1,0);      period
            NaN;              not a number
            1,5;              unexpected ',' at character 2
            sine(1,1,2;       expected ')'
            """)
    void faultsAreNamed(String text, String message) {
        assertThatThrownBy(() -> Schedule.parse(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void deepNestingIsRefused() {
        assertThatThrownBy(() -> Schedule.parse("repeat(1,".repeat(100_000))).isInstanceOf(LimitException.class);
    }

    @Test
    void breaksOfARepeatAreEachVisitedOnceInBothDirections() {
        Curve curve = Curve.of(Schedule.parse("repeat(0.1,pulse(0,1,0.03,0.07))"));
        for (Curve walked : List.of(curve, curve.reflected(100))) {
            int breaks = 0;
            double integral = 0;
            for (double now = 0; now < 99.999; breaks++) {
                double next = walked.nextBreak(now);
                integral += (next - now) * walked.value(now, (now + next) / 2);
                now = next;
            }
            assertThat(breaks).isBetween(3000, 3010);
            assertThat(integral).isCloseTo(40, within(1e-9));
        }
    }

    @Property(tries = 100, seed = "1")
    void extremesEncloseTheValuesAndTaylorRemaindersHold(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Schedule wave = Schedule.sine(random.nextDouble(), random.nextDouble(-1, 1), random.nextDouble(0.5, 5));
        Schedule line = Schedule.ramp(-1, random.nextDouble(), 30, random.nextDouble());
        double from = random.nextDouble(10);
        double span = random.nextDouble(1);
        double share = random.nextDouble();
        for (Schedule schedule : List.of(
                wave, line, wave.times(Schedule.constant(-2)), Curve.of(wave).reflected(7))) {
            assertThat(schedule.at(from + share * span))
                    .isBetween(schedule.lowest(from, from + span) - 1e-14, schedule.highest(from, from + span) + 1e-14);
        }
        for (Schedule schedule : List.of(
                wave, wave.times(line).plus(wave), Curve.of(wave.times(wave)).reflected(7))) {
            double[] coefficients = new double[random.nextInt(2, 12)];
            double remainder = Curve.of(schedule).expand(from, span, from, coefficients, coefficients.length);
            double polynomial = IntStream.range(0, coefficients.length)
                    .mapToDouble(k -> coefficients[k] * Math.pow(share, k))
                    .sum();
            assertThat(polynomial).isCloseTo(schedule.at(from + share * span), within(remainder + 1e-12));
        }
    }

    @Test
    void namedPartsAreReplacedInsideFunctions() {
        Schedule inverse = Schedule.combine(List.of(Schedule.constant(4).named("mean")), values -> 1 / values[0]);
        Schedule replaced = inverse.with(Map.of("mean", Schedule.steps(0, 2, 5, 10)));
        assertThat(List.of(inverse.at(5), replaced.at(0), replaced.at(5))).containsExactly(0.25, 0.5, 0.1);
        assertThat(replaced.constantFrom()).isEqualTo(5);
    }

    @Test
    void theExtremesOfAProductAreFoundHoweverLateTheyCome() {
        Curve late = Curve.of(Schedule.steps(0, 0, 1e6, 2).times(Schedule.sine(1, 0.5, 1)));
        assertThat(late.highest(0, Double.POSITIVE_INFINITY)).isCloseTo(3, within(1e-3));
        assertThat(late.ceiling(0, Double.POSITIVE_INFINITY)).isEqualTo(3);
        assertThat(late.ceiling(0, 999_999)).isZero();
    }

    @Test
    void samplesOfACallersFunctionProveNothingUnlessTheyCoverEveryStep() {
        Schedule smooth = Schedule.combine(List.of(Schedule.sine(0, 1, 1)), values -> 0);
        assertThat(Curve.of(smooth).ceiling(0, 1)).isInfinite();
        Schedule stepwise = Schedule.combine(List.of(Schedule.parse("repeat(2,pulse(1,3,0,1))")), values -> -values[0]);
        assertThat(Curve.of(stepwise).ceiling(0, Double.POSITIVE_INFINITY)).isEqualTo(-1);
    }

    @Property(tries = 200, seed = "9")
    void floorAndCeilingEncloseEveryValue(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Schedule wave = Schedule.sine(random.nextDouble(-1, 1), 1, random.nextDouble(0.1, 5));
        Schedule saw = Schedule.repeat(random.nextInt(1, 4), Schedule.ramp(0, -1, random.nextDouble(0.1, 3), 2));
        Curve curve = Curve.of(wave.times(saw).plus(saw.times(Schedule.pulse(1, -3, 7, 7.01))));
        double from = random.nextDouble(10);
        double to = from + Math.pow(10, random.nextDouble(-2, 3));
        DoubleSummaryStatistics seen =
                random.doubles(200, from, to).map(curve::at).summaryStatistics();
        assertThat(seen.getMin()).isGreaterThan(curve.floor(from, to) - 1e-12);
        assertThat(seen.getMax()).isLessThan(curve.ceiling(from, to) + 1e-12);
    }
}
