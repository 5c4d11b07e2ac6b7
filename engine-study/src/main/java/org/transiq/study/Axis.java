package org.transiq.study;

import java.util.List;
import java.util.Map;
import org.transiq.core.Value;

/** One factor of a study's grid: a range, or the rows of a points file. Immutable. */
interface Axis {
    List<String> names();

    /** Returns the number of positions. It is a double, as a mistyped range may hold more than a long can count. */
    double size();

    /** Enters the values at a position under their names. */
    void put(int position, Map<String, Value> point);
}
