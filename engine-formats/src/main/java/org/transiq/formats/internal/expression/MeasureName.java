package org.transiq.formats.internal.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.transiq.core.internal.ResultTables;
import org.transiq.sparse.family.Description;

/** The name that a label, a reward structure or a variable of a model file has for its column, unless names clash. */
public record MeasureName(String prefix, String name, String meaning) {
    /** Returns the measures in the same order, with the prefix on each that clashes with another or with the time. */
    public static List<Description.Item> distinct(List<MeasureName> wanted, boolean discrete) {
        Map<String, Integer> uses = new HashMap<>(Map.of(ResultTables.time(discrete), 1));
        wanted.forEach(measure -> uses.merge(measure.name, 1, Integer::sum));
        List<Description.Item> distinct = new ArrayList<>();
        for (MeasureName measure : wanted) {
            String chosen = measure.name;
            boolean clashes = uses.getOrDefault(chosen, 0) > 1;
            // More than once only if a quoted name has a prefix of its own.
            while (clashes && uses.putIfAbsent(chosen, 1) != null) {
                chosen = measure.prefix + chosen;
            }
            distinct.add(new Description.Item(chosen, measure.meaning));
        }
        return distinct;
    }

    /** Names a reward structure; one without a name goes by its position, from 1. */
    public static MeasureName ofRewards(String name, int position, String meaning) {
        return new MeasureName("reward.", name.isEmpty() ? "reward." + position : name, meaning);
    }
}
