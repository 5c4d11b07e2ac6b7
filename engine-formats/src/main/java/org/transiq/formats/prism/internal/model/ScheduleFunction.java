package org.transiq.formats.prism.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.transiq.core.Schedule;
import org.transiq.formats.prism.internal.syntax.Operator;
import org.transiq.formats.prism.internal.terms.Code;
import org.transiq.formats.prism.internal.terms.Term;
import org.transiq.formats.prism.internal.terms.TermCompiler;

/** Any term over scheduled constants, as a schedule. */
final class ScheduleFunction {
    private ScheduleFunction() {}

    static Schedule of(Term term, List<Schedule> schedules) {
        int[] used = term.leaves(Operator.SCHEDULE).stream().toArray();
        Code code = new TermCompiler(state -> "").compile(term);
        return Schedule.combine(
                IntStream.of(used).mapToObj(schedules::get).toList(), values -> code.at(new Arguments(used, values)));
    }

    private static final class Arguments implements Code.Inputs {
        private final int[] used;
        private final double[] values;

        Arguments(int[] used, double[] values) {
            this.used = used;
            this.values = values;
        }

        @Override
        public double input(int index) {
            return values[Arrays.binarySearch(used, index)];
        }

        @Override
        public int get(int index) {
            return Code.NO_STATE.get(index);
        }
    }
}
