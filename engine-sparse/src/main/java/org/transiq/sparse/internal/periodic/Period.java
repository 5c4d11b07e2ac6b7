package org.transiq.sparse.internal.periodic;

import java.util.List;
import java.util.stream.Collectors;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.core.internal.schedule.Curves;

/** Finds the common period of schedules. */
public final class Period {
    private Period() {}

    /** Returns the period; 0 if all are constant. Throws if there is none from time 0 on. */
    public static double of(List<Curve> curves) {
        List<Curve> moving =
                curves.stream().filter(curve -> !curve.isConstant()).toList();
        for (Curve curve : moving) {
            if (curve.repeatsFrom() > 0 || Double.isInfinite(curve.cycle())) {
                throw new InputException("the periodic regime needs schedules with a period, but " + curve.label()
                        + " has none; use sine, repeat(PERIOD,...) or Request.withRepeat");
            }
        }
        double period = Curves.together(moving).cycle();
        if (Double.isInfinite(period)) {
            throw new InputException("the schedules have no common period: "
                    + moving.stream()
                            .map(curve -> curve.label() + " has " + Numbers.format(curve.cycle()))
                            .distinct()
                            .collect(Collectors.joining("; "))
                    + ". Choose periods whose ratios are simple fractions");
        }
        return period;
    }
}
