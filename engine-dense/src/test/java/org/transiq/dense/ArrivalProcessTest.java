package org.transiq.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.transiq.core.InputException;

class ArrivalProcessTest {
    private static final double[][] D = {{0.5, 0}, {0, 2.5}};

    @Test
    void meanRatesMatchClosedForms() {
        double switched = (0.5 * 0.3 + 2.5 * 0.1) / 0.4;
        assertThat(ArrivalProcess.poisson(3).rate()).isEqualTo(3);
        assertThat(ArrivalProcess.switchedPoisson(0.5, 2.5, 0.1, 0.3).rate()).isCloseTo(switched, within(1e-15));
        assertThat(ArrivalProcess.modulated(new double[][] {{-0.1, 0.1}, {0.3, -0.3}}, 0.5, 2.5)
                        .rate())
                .isCloseTo(switched, within(1e-15));
        ArrivalProcess erlang = ArrivalProcess.sparse(4, moves -> {
            for (int stage = 0; stage < 4; stage++) {
                moves.add(stage, (stage + 1) % 4, 6, stage == 3);
            }
        });
        assertThat(erlang.rate()).isCloseTo(1.5, within(1e-15));
    }

    @Test
    void errorsNameTheMatrixAndTheRow() {
        refused(() -> ArrivalProcess.of(new double[][] {{-0.6, 0.1}, {0.3, -2.7}}, D), "row 1 of C + D", "0.1");
        refused(
                () -> ArrivalProcess.of(new double[][] {{-0.4, -0.1}, {0.3, -2.8}}, D),
                "column 1 in row 0 of C",
                "-0.1");
        refused(() -> ArrivalProcess.of(new double[][] {{1}}, new double[][] {{-1}}), "row 0 of D");
        refused(() -> ArrivalProcess.of(new double[][] {{Double.NaN}}, new double[][] {{1}}), "row 0 of C + D", "NaN");
        refused(() -> ArrivalProcess.of(new double[][] {{Double.NEGATIVE_INFINITY}}, new double[][] {{1}}), "row 0");
        refused(() -> ArrivalProcess.of(new double[][] {{-1, 1}, {1}}, D), "row 1 of C", "2 by 2");
        refused(() -> ArrivalProcess.of(new double[][] {{-1}}, D), "matrix D must have 1 rows");
        refused(() -> ArrivalProcess.of(new double[0][], D), "matrix C is empty");
        refused(() -> ArrivalProcess.modulated(new double[][] {{-1, 2}, {1, -1}}, 1, 2), "row 0 of the generator");
        refused(() -> ArrivalProcess.modulated(new double[2][2], 1), "2 rates");
        refused(() -> ArrivalProcess.poisson(-1), "-1");
        refused(() -> ArrivalProcess.sparse(2, moves -> moves.add(0, 2, 1, true)), "from phase 0 to 2");
    }

    @Test
    void aProcessThatFallsSilentCannotFeedAQueue() {
        ArrivalProcess dying = ArrivalProcess.switchedPoisson(1, 0, 1, 0);
        assertThat(dying.rate()).isZero();
        refused(() -> ThresholdQueue.of(dying, 1, 5), "row 1", "not invertible");
    }

    private static void refused(Runnable action, String... words) {
        assertThatThrownBy(action::run).isInstanceOf(InputException.class).hasMessageContainingAll(words);
    }
}
