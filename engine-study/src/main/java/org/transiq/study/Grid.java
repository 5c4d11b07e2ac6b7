package org.transiq.study;

import java.util.ArrayList;
import java.util.Collections;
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
import org.transiq.formats.PointsFile;
import org.transiq.study.internal.Assignment;

/** The points of a study, numbered from 0 and never stored. Immutable. */
final class Grid {
    private final List<Axis> axes = new ArrayList<>();
    private final Set<String> names = new LinkedHashSet<>();
    private final long size;

    Grid(Study study, List<String> variableNames, Options options) {
        study.points()
                .ifPresent(file -> axes.add(new Rows(
                        PointsFile.read(file, variableNames, study.request().sheetOptions(), options))));
        study.ranges().forEach(range -> axes.add(new Range(range)));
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

    Set<String> names() {
        return Collections.unmodifiableSet(names);
    }

    long size() {
        return size;
    }

    /** Returns the values of a point, in the order of the names. */
    Map<String, Value> point(long number) {
        Map<String, Value> point = new LinkedHashMap<>();
        long rest = Objects.checkIndex(number, size);
        long stride = size;
        for (Axis axis : axes) {
            stride /= (long) axis.size();
            axis.put((int) (rest / stride), point);
            rest %= stride;
        }
        return point;
    }

    /** Returns a text such as {@code lambda=2, end=40}. */
    String describe(long number) {
        return point(number).entrySet().stream()
                .map(entry -> entry.getKey() + "="
                        + Assignment.abridge(entry.getValue().toString()))
                .collect(Collectors.joining(", "));
    }

    private record Rows(PointsFile file) implements Axis {
        @Override
        public List<String> names() {
            return file.names();
        }

        @Override
        public double size() {
            return file.size();
        }

        @Override
        public void put(int position, Map<String, Value> point) {
            for (int name = 0; name < names().size(); name++) {
                point.put(names().get(name), file.value(position, name));
            }
        }
    }
}
