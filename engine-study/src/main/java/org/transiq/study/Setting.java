package org.transiq.study;

import static org.transiq.study.Analysis.CHECK;
import static org.transiq.study.Analysis.CYCLE;
import static org.transiq.study.Analysis.PASSAGE;
import static org.transiq.study.Analysis.RUN;
import static org.transiq.study.Analysis.SIMULATE;
import static org.transiq.study.Analysis.STEADY;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.transiq.core.InputException;

/** The parts of a {@link Request}, each with the analyses that it concerns. Study directories store these names. */
enum Setting {
    MODEL,
    SCHEDULE,
    DECIMAL_MARK,
    TIME_UNIT,
    TIME_ORIGIN,
    START(RUN, STEADY, PASSAGE, CYCLE, SIMULATE, CHECK),
    UNTIL(RUN, SIMULATE),
    EVERY(RUN, SIMULATE),
    MEASURE(RUN, STEADY, PASSAGE, CYCLE, SIMULATE),
    AT(PASSAGE),
    WITHIN(PASSAGE),
    TARGET(PASSAGE),
    PROPERTY(CHECK),
    SEED(SIMULATE),
    RUNS(SIMULATE),
    CYCLES(SIMULATE),
    METHOD,
    TOLERANCE,
    STEP;

    @SuppressWarnings("ImmutableEnumChecker") // never changed
    private final Set<Analysis> analyses;

    Setting(Analysis... analyses) {
        this.analyses = analyses.length == 0 ? EnumSet.allOf(Analysis.class) : EnumSet.copyOf(List.of(analyses));
    }

    void requireAppliesTo(Analysis analysis) {
        if (!analyses.contains(analysis)) {
            throw new InputException("--" + this + " does not apply to " + analysis + "; it is for "
                    + analyses.stream().map(Analysis::toString).collect(Collectors.joining(", ")));
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
