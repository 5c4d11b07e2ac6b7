package org.transiq.models.arrivals;

import java.util.Arrays;
import java.util.List;
import org.transiq.core.InputException;

/** How a model names the phases of its arrival processes, in states that users read and write. */
interface Phases {
    /** Returns the number of phases. */
    int count();

    /** Returns the names of the state variables that make up a phase. */
    List<String> variables();

    /** Returns the greatest value of those variables. */
    int highest();

    /** Returns the values of the variables in a phase. */
    int[] values(int phase);

    /** Returns the phase with these values, or throws {@link InputException} if there is none. */
    int phase(int[] values);

    /** Phases that are simply numbered from 0. */
    record Numbered(int count) implements Phases {
        @Override
        public List<String> variables() {
            return List.of("phase");
        }

        @Override
        public int highest() {
            return count - 1;
        }

        @Override
        public int[] values(int phase) {
            return new int[] {phase};
        }

        @Override
        public int phase(int[] values) {
            if (values.length != 1 || values[0] < 0 || values[0] >= count) {
                throw new InputException("phase " + Arrays.toString(values)
                        + " is outside the model, whose phase is one number from 0 to " + highest());
            }
            return values[0];
        }
    }
}
