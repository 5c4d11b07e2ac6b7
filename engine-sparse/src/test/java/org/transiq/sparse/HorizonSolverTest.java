package org.transiq.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.offset;

import org.junit.jupiter.api.Test;
import org.transiq.core.InputException;
import org.transiq.core.Schedule;

class HorizonSolverTest {
    private final HorizonSolver solver = new HorizonSolver();

    @Test
    void backwardValuesAgreeWithAForwardRunUnderChangingRates() {
        Chain chain = Chains.queue(6, Schedule.ramp(0, 3, 2, 0.1).plus(Schedule.pulse(0, 2, 1, 2.5)));
        StateValues values = solver.expected(chain, 0, 3, chain.values(Reward.of(state -> state.get(0)), 0));

        for (int n = 0; n <= 6; n++) {
            Distribution forward = new TransientSolver().solve(chain, Start.parse("n=" + n), 3);
            assertThat(values.get(n)).isCloseTo(forward.measure("mean"), offset(1e-8));
        }
    }

    @Test
    void accumulatedRewardFollowsItsSchedule() {
        Reward whileOn = Reward.of(state -> state.get(0), Schedule.steps(0, 0, 2, 5));
        StateValues earned = solver.accumulated(Chains.twoState(Schedule.constant(0), 1), 1, 4, whileOn);

        assertThat(earned.toArray()).containsExactly(new double[] {0, 5 * (Math.exp(-1) - Math.exp(-3))}, offset(1e-9));
    }

    @Test
    void spanMustAscend() {
        assertThatThrownBy(() -> solver.expected(Chains.queue(1, Schedule.ONE), 2, 1, new double[2]))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("from 2 to 1");
    }
}
