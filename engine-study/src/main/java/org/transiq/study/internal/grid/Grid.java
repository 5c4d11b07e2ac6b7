package org.transiq.study.internal.grid;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Value;
import org.transiq.core.internal.Quotes;
import org.transiq.formats.PointsFile;
import org.transiq.formats.SheetOptions;

/** The points of a study, numbered from 0 and never stored. Immutable. */
public final class Grid {
    private final List<Axis> axes = new ArrayList<>();
    private final Set<String> names = new LinkedHashSet<>();
    private final long size;

    public Grid(Variation variation, List<String> variableNames, SheetOptions sheets, Options options) {
        variation.points().ifPresent(file -> axes.add(Axis.of(PointsFile.read(file, variableNames, sheets, options))));
        variation.ranges().forEach(range -> axes.add(Axis.parse(range)));
        double product = 1;
        for (Axis axis : axes) {
            product *= axis.size();
            for (String name : axis.names()) {
                if (!names.add(name)) {
                    throw new InputException(name + " is varied twice; give all its values in one list");
                }
            }
        }
        options.limits().require(Limits.Kind.POINTS, product, "the study");
        size = (long) product;
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(names);
    }

    public long size() {
        return size;
    }

    /** Returns the values of a point, in the order of the names. */
    public Map<String, Value> point(long number) {
        Map<String, Value> point = new LinkedHashMap<>();
        long rest = Objects.checkIndex(number, size);
        long stride = size;
        for (Axis axis : axes) {
            stride /= (long) axis.size();
            Iterator<Value> values = axis.values().apply((int) (rest / stride)).iterator();
            axis.names().forEach(name -> point.put(name, values.next()));
            rest %= stride;
        }
        return point;
    }

    /** Returns a text such as {@code lambda=2, end=40}. */
    public String describe(long number) {
        return point(number).entrySet().stream()
                .map(entry ->
                        entry.getKey() + "=" + Quotes.abridge(entry.getValue().toString()))
                .collect(Collectors.joining(", "));
    }
}
