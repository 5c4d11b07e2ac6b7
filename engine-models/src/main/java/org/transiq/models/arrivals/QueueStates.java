package org.transiq.models.arrivals;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.internal.Lazy;
import org.transiq.dense.QueueDistribution;
import org.transiq.dense.ThresholdQueue;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.Dynamics;
import org.transiq.sparse.Model;
import org.transiq.sparse.ModelBuilder;
import org.transiq.sparse.Start;
import org.transiq.sparse.State;

/**
 * Translates between a {@link ThresholdQueue} and the terms that all models share: starts, the chain in continuous
 * time, and distributions on that chain. The chain is explored only if it is exported, saved or resumed.
 */
final class QueueStates {
    private static final int STATUS = 0;
    private static final int LEVEL = 1;
    private static final int FIRST_PHASE_VARIABLE = 2;

    private final ThresholdQueue queue;
    private final Phases phases;
    private final Options options;
    private final Lazy<Chain> chain;

    QueueStates(ThresholdQueue queue, Phases phases, Options options) {
        this.queue = queue;
        this.phases = phases;
        this.options = options;
        chain = new Lazy<>(() -> model().explore(options));
    }

    Chain chain() {
        return chain.get();
    }

    /** Returns the distribution before the first arrival. */
    QueueDistribution resolve(Start start, Supplier<QueueDistribution> steady) {
        if (start.state().isPresent()) {
            return state(start.state().get());
        }
        if (start.name().isEmpty()) {
            Distribution given = start.resolve(chain(), options);
            return queue.distribution((status, level, phase) ->
                    Math.max(0, given.probability(given.chain().indexOf(values(status, level, phase)))));
        }
        String name = start.name().get();
        return switch (name) {
            case "empty", "initial" -> queue.state(0, 0, 0);
            case "uniform" -> queue.distribution((status, level, phase) -> 1);
            case "steady" -> steady.get();
            default -> throw InputException.unknown("start", name, List.of("empty", "steady", "uniform"));
        };
    }

    Distribution onChain(QueueDistribution distribution) {
        return Start.weighted(state -> distribution.probability(state.get(STATUS), state.get(LEVEL), phase(state)))
                .resolve(chain(), options);
    }

    /** Reads a state. The phase is a list, or given by its variables; a status left out is the lowest that fits. */
    private QueueDistribution state(Parameters given) {
        List<String> known = Stream.concat(Stream.of("status", "level", "phase"), phases.variables.stream())
                .distinct()
                .toList();
        Set<String> names = given.asMap().keySet();
        for (String name : names) {
            if (!known.contains(name)) {
                throw InputException.unknown("state variable", name, known);
            }
        }
        try {
            int[] values = names.contains("phase") ? wholeNumbers(given, "phase") : new int[phases.variables.size()];
            int phase = phases.phase(values);
            for (int i = 0; i < values.length; i++) {
                String variable = phases.variables.get(i);
                if (names.contains(variable) && !variable.equals("phase")) {
                    values[i] = given.integer(variable, 0);
                    phase = phases.phase(values);
                }
            }
            int level = names.contains("level") ? given.integer("level", 0) : 0;
            int status = names.contains("status") ? given.integer("status", 0) : level > queue.onset() ? 1 : 0;
            return queue.state(status, level, phase);
        } catch (InputException e) {
            throw new InputException("start: " + e.getMessage(), e);
        }
    }

    private static int[] wholeNumbers(Parameters given, String name) {
        double[] list = given.list(name);
        given.require(DoubleStream.of(list).allMatch(value -> value == (int) value), name, "made of whole numbers");
        return DoubleStream.of(list).mapToInt(value -> (int) value).toArray();
    }

    private Model model() {
        ModelBuilder model = Model.continuous();
        model.variable("status", 0, 1);
        model.variable("level", 0, queue.buffer());
        phases.variables.forEach(name -> model.variable(name, 0, phases.sources));
        // Services lead from the top level of each status to all the others.
        for (int phase = 0; phase < phases.count(); phase++) {
            model.include(values(0, queue.onset(), phase)).include(values(1, queue.buffer(), phase));
        }
        return model.transitions(this::listMoves)
                .expectSize((double) queue.states(), (double) queue.transitions())
                .build();
    }

    private void listMoves(State state, Dynamics.Moves moves) {
        int status = state.get(STATUS);
        int level = state.get(LEVEL);
        queue.arrivals(status).listMoves(phase(state), (from, to, rate, arrival) -> {
            int next = arrival ? Math.min(level + 1, queue.buffer()) : level;
            emit(moves, values(next > queue.onset() ? 1 : status, next, to), rate);
        });
        if (level > 0) {
            emit(
                    moves,
                    values(level - 1 > queue.abatement() ? status : 0, level - 1, phase(state)),
                    queue.serviceRate());
        }
    }

    private static void emit(Dynamics.Moves moves, int[] target, double rate) {
        for (int i = 0; i < target.length; i++) {
            moves.set(i, target[i]);
        }
        moves.emit(rate);
    }

    private int[] values(int status, int level, int phase) {
        return IntStream.concat(IntStream.of(status, level), IntStream.of(phases.values(phase)))
                .toArray();
    }

    private int phase(State state) {
        int[] values = phases.values(0);
        Arrays.setAll(values, i -> state.get(FIRST_PHASE_VARIABLE + i));
        return phases.phase(values);
    }
}
