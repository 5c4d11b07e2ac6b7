package org.transiq.formats.internal.property;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.transiq.formats.internal.expression.Place;
import org.transiq.formats.internal.expression.Type;
import org.transiq.sparse.Chain;

/** The ways in which a filter sums up the values of a property in a set of states. */
enum FilterKind {
    MIN,
    MAX,
    AVG,
    SUM,
    RANGE,
    ARGMIN,
    ARGMAX,
    COUNT,
    FORALL,
    EXISTS,
    FIRST,
    STATE,
    PRINT,
    PRINTALL;

    private static final int MOST_PRINTED = 1000;

    static FilterKind named(Place place, String name) {
        String meant = Map.of("+", "sum", "&", "forall", "|", "exists").getOrDefault(name, name);
        List<String> names = Stream.of(values()).map(FilterKind::toString).toList();
        if (!names.contains(meant)) {
            throw place.unknown("filter", name, names);
        }
        return values()[names.indexOf(meant)];
    }

    /** Returns the type of the result, or throws if the property has the wrong one. */
    Type result(Place place, Type property) {
        boolean logical = this == COUNT || this == FORALL || this == EXISTS;
        if (this != FIRST && this != STATE && !prints() && logical != (property == Type.BOOL)) {
            throw place.error("type error: filter " + this + " needs a property that is "
                    + (logical ? "true or false" : "a number"));
        }
        return switch (this) {
            case COUNT -> Type.INT;
            case AVG -> Type.DOUBLE;
            case ARGMIN, ARGMAX -> Type.BOOL;
            default -> property;
        };
    }

    boolean prints() {
        return this == PRINT || this == PRINTALL;
    }

    /** Tells whether the result may differ from state to state. */
    boolean dependsOnState() {
        return this == ARGMIN || this == ARGMAX || prints();
    }

    /** Lists the values in some states: all of them, or for print those that are not zero or false. */
    String print(Place place, Type type, Answer property, BitSet states, Chain chain) {
        int[] listed = states.stream()
                .filter(state -> this == PRINTALL || property.values[state] != 0)
                .toArray();
        StringBuilder text = new StringBuilder(place + ": filter " + this + " lists " + listed.length + " states");
        IntStream.of(listed)
                .limit(MOST_PRINTED)
                .forEach(state -> text.append("\n  ")
                        .append(chain.model().describe(chain.state(state)))
                        .append(": ")
                        .append(type.format(property.values[state])));
        return text + (listed.length > MOST_PRINTED ? "\n  and more, which a narrower condition would show" : "");
    }

    /** Returns the result, which is the same in every state but for argmin and argmax. */
    Answer apply(Place place, Answer property, BitSet states, Chain chain) {
        int count = states.cardinality();
        boolean allowsNone = this == SUM || this == COUNT || this == FORALL || this == EXISTS;
        if ((count == 0 && !allowsNone) || (this == STATE && count > 1)) {
            throw place.error("filter " + this + " needs " + (this == STATE ? "exactly" : "at least")
                    + " one state, but " + count + " reachable states meet its condition");
        }
        double[] values = property.values;
        DoubleSummaryStatistics all =
                states.stream().mapToDouble(state -> values[state]).summaryStatistics();
        double value =
                switch (this) {
                    case MIN, ARGMIN, STATE -> all.getMin();
                    case MAX, ARGMAX -> all.getMax();
                    case AVG -> all.getAverage();
                    case SUM, COUNT -> all.getSum();
                    case FORALL -> all.getSum() == count ? 1 : 0;
                    case EXISTS -> all.getSum() > 0 ? 1 : 0;
                    case FIRST -> values[first(states, chain)];
                    case PRINT, PRINTALL -> throw new IllegalStateException(this + " has no value of its own");
                    case RANGE -> throw place.error("a range is no number, so its filter must be the whole property");
                };
        if (this == ARGMIN || this == ARGMAX) {
            BitSet attaining = new BitSet();
            states.stream()
                    .filter(state -> values[state] == value
                            || Math.abs(values[state] - value)
                                    <= 2 * property.errorAt(state) + Evaluation.rounding(value))
                    .forEach(attaining::set);
            return Answer.indicator(attaining, values.length);
        }
        double[] same = new double[values.length];
        Arrays.fill(same, value);
        if (this != SUM && this != AVG) {
            return new Answer(same, property.accuracy);
        }
        double error = states.stream().mapToDouble(property::errorAt).sum() / (this == AVG ? count : 1);
        return new Answer(same, Evaluation.scaled(property.accuracy, error, value));
    }

    /** The chain numbers its states for speed, so compare the variables in the order of their declaration. */
    private static int first(BitSet states, Chain chain) {
        int variables = chain.model().variables().size();
        return states.stream()
                .mapToObj(index -> IntStream.range(0, variables)
                        .map(chain.state(index)::get)
                        .toArray())
                .min(Arrays::compare)
                .map(chain::indexOf)
                .orElseThrow();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
