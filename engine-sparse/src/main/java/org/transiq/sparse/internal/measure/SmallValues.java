package org.transiq.sparse.internal.measure;

import java.util.List;
import java.util.function.IntFunction;
import org.transiq.core.Options;
import org.transiq.core.Table;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.sparse.Measure;
import org.transiq.sparse.Reward;
import org.transiq.sparse.State;

/**
 * Finds measures that are smaller than the error of their table.
 *
 * @param size the number of states
 * @param complete whether those are all states, or only a region
 */
public record SmallValues(int size, IntFunction<State> states, boolean complete) {
    /** Notes such values from a row on. The measures are the table's last columns. */
    public void note(Table table, List<Measure> measures, int firstRow, Options options) {
        int firstColumn = table.columns().size() - measures.size();
        for (int i = 0; i < measures.size(); i++) {
            double least = Double.POSITIVE_INFINITY;
            for (int row = firstRow; row < table.rowCount(); row++) {
                least = Math.min(least, Math.abs(table.number(row, firstColumn + i)));
            }
            if (least < table.accuracy().error()
                    && measures.get(i).rewards().stream().anyMatch(this::canBeSmall)) {
                options.note(Tolerances.BELOW_THE_ERROR);
                return;
            }
        }
    }

    /** A reward that is 0 in every state has an exact mean. Rare states tend to come last. */
    private boolean canBeSmall(Reward reward) {
        boolean[] found = {false};
        Reward.Terms terms = (weight, schedule) ->
                found[0] |= (weight != 0 || !complete) && !(schedule.isConstant() && schedule.at(0) == 0);
        for (int state = size - 1; state >= 0 && !found[0]; state--) {
            reward.list(states.apply(state), terms);
        }
        return found[0];
    }
}
