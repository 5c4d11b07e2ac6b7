package org.transiq.formats.internal.prism;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.transiq.formats.internal.expression.Guard;
import org.transiq.sparse.State;
import org.transiq.sparse.Variable;

/**
 * The commands of one module for one action. Where many differ in the values that they allow one variable, as in a
 * state machine, that variable selects the few whose guards need testing.
 */
final class CommandIndex {
    private static final int FEWEST_WORTH_INDEXING = 4;
    private static final int MOST_ENTRIES_PER_COMMAND = 64;

    private final Command[][] byValue;
    private final int selector;
    private final int low;

    CommandIndex(List<Command> commands, List<Variable> variables) {
        Variable best = commands.size() < FEWEST_WORTH_INDEXING ? null : bestSelector(commands, variables);
        if (best == null) {
            selector = -1;
            low = 0;
            byValue = new Command[][] {commands.toArray(Command[]::new)};
            return;
        }
        selector = best.index();
        low = best.low();
        List<List<Command>> lists = Stream.<List<Command>>generate(ArrayList::new)
                .limit(best.high() - low + 1L)
                .toList();
        for (Command command : commands) {
            Guard.Range range = command.guard().allowed(selector, low, best.high());
            IntStream.rangeClosed(range.low(), range.high())
                    .forEach(value -> lists.get(value - low).add(command));
        }
        byValue = lists.stream().map(list -> list.toArray(Command[]::new)).toArray(Command[][]::new);
    }

    /** Returns the commands that may be enabled, in the order of the file. */
    Command[] candidates(State state) {
        return byValue[selector < 0 ? 0 : state.get(selector) - low];
    }

    private static @Nullable Variable bestSelector(List<Command> commands, List<Variable> variables) {
        Map<Integer, Double> excluded = new TreeMap<>();
        for (Command command : commands) {
            for (int index : command.guard().boundedVariables()) {
                Variable variable = variables.get(index);
                Guard.Range range = command.guard().allowed(index, variable.low(), variable.high());
                double allowed = Math.max(0, 1.0 + range.high() - range.low());
                excluded.merge(index, 1 - allowed / size(variable), Double::sum);
            }
        }
        Variable best = null;
        double fewest = 0.75 * commands.size();
        for (Map.Entry<Integer, Double> entry : excluded.entrySet()) {
            Variable variable = variables.get(entry.getKey());
            double meanCandidates = commands.size() - entry.getValue();
            double entries = size(variable) * (1 + meanCandidates);
            if (meanCandidates < fewest && entries <= (double) MOST_ENTRIES_PER_COMMAND * commands.size()) {
                best = variable;
                fewest = meanCandidates;
            }
        }
        return best;
    }

    private static double size(Variable variable) {
        return 1.0 + variable.high() - variable.low();
    }
}
