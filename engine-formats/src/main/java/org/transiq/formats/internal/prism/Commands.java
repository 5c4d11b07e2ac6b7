package org.transiq.formats.internal.prism;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Limits;
import org.transiq.core.Schedule;
import org.transiq.sparse.Dynamics;
import org.transiq.sparse.State;
import org.transiq.sparse.Variable;

/** The transitions of all modules running in parallel. Thread-safe. */
final class Commands implements Dynamics {
    private final Program program;
    private final Factors factors;

    /** For each name, its actions: one, or for the empty name one of each module. */
    private final Map<String, List<CommandIndex[]>> byName = new HashMap<>();

    /** The commands that synchronise with none and have plain rates, by module. */
    private final CommandIndex[] plain;

    private final CommandIndex[][] general;
    private final ThreadLocal<Firings> firings;
    private volatile @Nullable String deadlock;

    /** Takes each module's commands by action. An action is in a module's alphabet even if its list is empty. */
    Commands(
            Program program,
            List<Map<String, List<Command>>> modules,
            List<Variable> variables,
            Factors factors,
            Limits limits) {
        this.program = program;
        this.factors = factors;
        Map<String, List<List<Command>>> partners = new LinkedHashMap<>();
        modules.forEach(module -> module.forEach((name, commands) ->
                partners.computeIfAbsent(name, key -> new ArrayList<>()).add(commands)));
        List<CommandIndex> plainGroups = new ArrayList<>();
        List<CommandIndex[]> actions = new ArrayList<>();
        for (Map<String, List<Command>> module : modules) {
            List<Command> alone = new ArrayList<>();
            module.forEach((name, commands) -> {
                List<List<Command>> all = name.isEmpty() ? List.of(commands) : partners.remove(name);
                if (all != null) {
                    CommandIndex[] action = all.stream()
                            .map(list -> new CommandIndex(list, variables))
                            .toArray(CommandIndex[]::new);
                    byName.computeIfAbsent(name, key -> new ArrayList<>()).add(action);
                    if (all.size() == 1 && commands.stream().allMatch(Command::hasPlainRates)) {
                        alone.addAll(commands);
                    } else {
                        actions.add(action);
                    }
                }
            });
            if (!alone.isEmpty()) {
                plainGroups.add(new CommandIndex(alone, variables));
            }
        }
        plain = plainGroups.toArray(CommandIndex[]::new);
        general = actions.toArray(CommandIndex[][]::new);
        int moduleCount = modules.size();
        int commandCount = program.modules().stream().mapToInt(List::size).sum();
        firings = ThreadLocal.withInitial(() -> new Firings(moduleCount, commandCount, limits));
    }

    @Override
    public void list(State state, Moves moves) {
        boolean any = false;
        for (CommandIndex group : plain) {
            for (Command command : group.candidates(state)) {
                if (command.guard().test(state)) {
                    any |= command.emit(state, moves);
                }
            }
        }
        if (general.length > 0) {
            any |= listGeneral(state, moves);
        }
        if (!any && deadlock == null) {
            deadlock = program.where(state);
        }
    }

    /** Returns the words that name a state without transitions, if one has been listed. */
    Optional<String> deadlock() {
        return Optional.ofNullable(deadlock);
    }

    /** Tells whether these values of the open constants give the transitions listed so far, all with valid rates. */
    boolean suit(Map<String, Schedule> values) {
        return factors.suit(values);
    }

    List<CommandIndex[]> actions(String name) {
        return byName.getOrDefault(name, List.of());
    }

    Firings firings() {
        return firings.get();
    }

    /** Returns the weight of each choice: in discrete time, all that are enabled are equally likely. */
    double share(State state, Firings firing) {
        if (!program.discrete()) {
            return 1;
        }
        double choices = 0;
        for (CommandIndex[] action : general) {
            choices += firing.enable(action, state);
        }
        return 1 / choices;
    }

    private boolean listGeneral(State state, Moves moves) {
        Firings firing = firings.get();
        double share = share(state, firing);
        boolean any = false;
        for (CommandIndex[] action : general) {
            for (boolean more = firing.first(action, state); more; more = firing.next()) {
                double weight = share * firing.weight();
                if (weight > Double.MAX_VALUE) {
                    throw firing.place()
                            .error("the product of the synchronised rates is infinite" + program.where(state));
                }
                firing.update(state, moves);
                moves.emit(weight, firing.factor().schedule);
                any = true;
            }
        }
        return any;
    }
}
