package org.transiq.sparse.internal.chain;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.transiq.core.InputException;
import org.transiq.core.Schedule;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.sparse.Reward;
import org.transiq.sparse.internal.measure.MeasureRows;
import org.transiq.sparse.internal.measure.RewardVectors;

/** Checks the names of schedules that a caller wants to replace. */
public final class ScheduleNames {
    private ScheduleNames() {}

    /** Refuses a name that no schedule has in the rates, in the model's measures, or among those declared. */
    public static void require(Set<String> names, BoundChain chain, List<Schedule> declared) {
        Set<String> known = new TreeSet<>(chain.replacements().keySet());
        chain.curves().forEach(curve -> curve.addNamesTo(known));
        declared.forEach(schedule -> Curve.of(schedule).addNamesTo(known));
        if (!known.containsAll(names)) {
            for (Reward reward : MeasureRows.rewardsOf(chain.model().measures())) {
                RewardVectors.of(chain.structure().states(), reward).keySet().forEach(curve -> curve.addNamesTo(known));
            }
        }
        for (String name : new TreeSet<>(names)) {
            if (!known.contains(name)) {
                throw new InputException(
                        InputException.unknown("schedule", name, known).getMessage()
                                + ". If it may be unused, or used only elsewhere, call withSchedulesWhereUsed");
            }
        }
    }
}
