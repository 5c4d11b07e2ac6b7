package org.transiq.formats.internal.matrix;

import java.util.BitSet;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.internal.Quotes;
import org.transiq.formats.internal.file.TextFile;

/** The values of the variables in each state, from a {@code .sta} file. Immutable. */
final class StateTable {
    /** The name of a state's number. */
    static final String NUMBER = "state";

    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_.]*+");

    private static final Pattern WHOLE = Pattern.compile("[+-]?\\d{1,9}");

    private final int states;
    private final List<String> names;
    private final int[][] values;
    private final Set<String> booleans = new HashSet<>();

    private StateTable(int states, List<String> names, int[][] values) {
        this.states = states;
        this.names = names;
        this.values = values;
    }

    /** Returns the table whose one variable is the state's number. */
    static StateTable numbers(int states) {
        return new StateTable(states, List.of(NUMBER), new int[0][]);
    }

    static StateTable read(TextFile file, int states, Options options) {
        Lines lines = new Lines(file);
        lines.require("(x,y)");
        List<String> names = tuple(lines, lines.text(), "(x,y)");
        if (!names.stream().allMatch(NAME.asMatchPredicate())
                || Set.copyOf(names).size() < names.size()) {
            throw lines.error(
                    "expected the different names of the variables, as in (x,y), not " + Quotes.of(lines.text()));
        }
        if (2.0 * states * names.size() > file.content().length) {
            throw lines.error("the file is too short to list the " + states + " states of the transitions");
        }
        Limits.requireMemory(file.content().length + 4.0 * states * names.size(), file.name());
        StateTable table = new StateTable(states, names, new int[names.size()][states]);
        BitSet listed = new BitSet();
        while (lines.next()) {
            options.checkCancelled();
            table.add(lines, listed);
        }
        if (listed.cardinality() < states) {
            throw lines.error(
                    "state " + listed.nextClearBit(0) + " is missing; the transitions have " + states + " states");
        }
        return table;
    }

    List<String> names() {
        return names;
    }

    /** Tells whether the variables come from a file, rather than being the state's number. */
    boolean isListed() {
        return values.length > 0;
    }

    IntSummaryStatistics range(int variable) {
        return IntStream.range(0, states).map(state -> value(state, variable)).summaryStatistics();
    }

    Set<String> booleans() {
        return booleans;
    }

    int value(int state, int variable) {
        return isListed() ? values[variable][state] : state;
    }

    /** Returns the values at which each variable is least. */
    Parameters lowest() {
        Parameters lowest = Parameters.none();
        for (int variable = 0; variable < names.size(); variable++) {
            lowest = lowest.with(names.get(variable), range(variable).getMin());
        }
        return lowest;
    }

    /** Returns the state with some values. If several have them, the others are those of the initial state. */
    int find(Parameters given, BitSet initial) {
        IntStream matching = IntStream.range(0, states);
        for (String name : given.asMap().keySet()) {
            int variable = names.indexOf(name);
            if (variable < 0 && !name.equals(NUMBER)) {
                throw InputException.unknown("state variable", name, names);
            }
            int wanted = given.integer(name, Integer.MIN_VALUE);
            matching = matching.filter(state -> (variable < 0 ? state : value(state, variable)) == wanted);
        }
        int[] found = matching.toArray();
        int count = found.length;
        if (count > 1 && initial.cardinality() == 1) {
            int origin = initial.nextSetBit(0);
            found = IntStream.of(found)
                    .filter(state -> IntStream.range(0, names.size())
                            .allMatch(i ->
                                    given.asMap().containsKey(names.get(i)) || value(state, i) == value(origin, i)))
                    .toArray();
        }
        if (found.length != 1) {
            throw new InputException(
                    count == 0
                            ? "the start " + given + " is not among the states, which are numbered from 0 to "
                                    + (states - 1)
                            : "the start " + given + " fits " + count + " states; give all of "
                                    + String.join(", ", names));
        }
        return found[0];
    }

    private void add(Lines lines, BitSet listed) {
        int colon = lines.text().indexOf(':');
        if (colon < 0) {
            throw lines.expected("state:(value,value)");
        }
        int state = lines.state(lines.text().substring(0, colon).strip(), 0, states);
        List<String> cells = tuple(lines, lines.text().substring(colon + 1).strip(), "state:(value,value)");
        if (cells.size() != names.size() || listed.get(state)) {
            throw lines.error("state " + state
                    + (listed.get(state)
                            ? " is listed twice"
                            : " has " + cells.size() + " values for " + names.size() + " variables"));
        }
        listed.set(state);
        for (int variable = 0; variable < cells.size(); variable++) {
            String cell = cells.get(variable);
            if (cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false")) {
                booleans.add(names.get(variable));
                values[variable][state] = cell.equalsIgnoreCase("true") ? 1 : 0;
            } else if (WHOLE.matcher(cell).matches()) {
                values[variable][state] = Integer.parseInt(cell);
            } else {
                throw lines.error(Quotes.abridge(names.get(variable))
                        + " must be true, false or a whole number of up to 9 digits, not " + Quotes.of(cell));
            }
        }
    }

    private static List<String> tuple(Lines lines, String text, String form) {
        if (!text.startsWith("(") || !text.endsWith(")")) {
            throw lines.expected(form);
        }
        return Stream.of(text.substring(1, text.length() - 1).split(",", -1))
                .map(String::strip)
                .toList();
    }
}
