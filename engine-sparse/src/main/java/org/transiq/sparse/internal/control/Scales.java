package org.transiq.sparse.internal.control;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.core.internal.schedule.Curves;

/** One propagator's factors for groups and named schedules. Not thread-safe. */
public final class Scales {
    private final Map<String, double[]> factors = new LinkedHashMap<>();

    Scales(Set<String> names) {
        names.forEach(name -> factors.put(name, new double[] {1}));
    }

    public void set(String name, double factor) {
        double[] cell = factors.get(name);
        if (cell == null) {
            throw InputException.unknown("group or schedule", name, factors.keySet());
        }
        if (!(factor >= 0 && factor <= Double.MAX_VALUE)) {
            throw new InputException(
                    "the factor of '" + name + "' must be finite and not negative, not " + Numbers.format(factor));
        }
        cell[0] = factor;
    }

    /** Returns curves whose named parts follow these factors from now on. */
    List<Curve> appliedTo(List<Curve> curves) {
        return curves.stream()
                .map(curve -> curve.mapNamed((name, named) ->
                        Curve.of(named.times(Curves.adjustable(Objects.requireNonNull(factors.get(name)))))))
                .toList();
    }
}
