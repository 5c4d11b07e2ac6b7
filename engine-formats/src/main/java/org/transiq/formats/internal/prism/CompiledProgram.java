package org.transiq.formats.internal.prism;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.formats.internal.expression.Binding;
import org.transiq.formats.internal.expression.Guard;
import org.transiq.formats.internal.expression.Term;
import org.transiq.formats.internal.expression.TermCompiler;
import org.transiq.sparse.Measure;
import org.transiq.sparse.Model;
import org.transiq.sparse.ModelBuilder;
import org.transiq.sparse.Reward;
import org.transiq.sparse.State;
import org.transiq.sparse.Variable;
import org.transiq.sparse.family.Description;

/** A program whose constants have their values. Not thread-safe, though the model that it makes is. */
final class CompiledProgram {
    private final Program program;
    private final Options options;
    private final Binding binding;
    private final TermCompiler compiler;
    private final Factors factors;
    private final List<Variable> variables = new ArrayList<>();
    private final Commands commands;

    /** Binds the constants; those in {@code open} stay named schedules, to be replaced in the chain. */
    CompiledProgram(Program program, Parameters parameters, Set<String> open, Options options) {
        this.program = program;
        this.options = options;
        binding = new Binding(program.scope().constants(), parameters, open, options.limits());
        compiler = new TermCompiler(program::where);
        factors = new Factors(binding, open);
        program.variables().forEach(variable -> variables.add(bounded(variable)));
        List<Map<String, List<Command>>> modules =
                program.modules().stream().map(this::module).toList();
        commands = new Commands(program, modules, variables, factors, options.limits());
    }

    /** Builds the model, with its initial states and these measures: the labels, the rewards, then the variables. */
    Model model(List<Description.Item> measures) {
        ModelBuilder builder = program.discrete() ? Model.discrete() : Model.continuous();
        for (Variable variable : variables) {
            builder.variable(variable.name(), variable.low(), variable.high(), start(variable));
        }
        Term initial = program.initial();
        if (initial != null) {
            Term predicate = binding.bindFixed(initial, "the init block");
            InitialStates.list(predicate, variables, compiler, options, builder::initial);
        }
        Iterator<String> names = measures.stream().map(Description.Item::name).iterator();
        program.labels().values().forEach(condition -> builder.probability(names.next(), label(condition)));
        program.rewards().forEach(rewards -> builder.measure(Measure.expected(names.next(), totalReward(rewards))));
        variables.forEach(variable -> builder.mean(names.next(), variable));
        return builder.transitions(commands).build();
    }

    Predicate<State> label(Term condition) {
        return guard(condition, "a label");
    }

    /** Returns what a reward structure gives for being in a state. */
    Reward stateReward(Program.Rewards rewards) {
        return items(rewards.items().stream()
                        .filter(item -> item.action() == null)
                        .toList())
                .ofStates(commands);
    }

    /** Returns the rate at which a reward structure earns, from states and from transitions. */
    Reward totalReward(Program.Rewards rewards) {
        Map<String, List<Program.RewardItem>> byAction = new LinkedHashMap<>();
        for (Program.RewardItem item : rewards.items()) {
            if (item.action() != null) {
                byAction.computeIfAbsent(item.action(), key -> new ArrayList<>())
                        .add(item);
            }
        }
        List<Reward> all = new ArrayList<>(List.of(stateReward(rewards)));
        byAction.forEach((action, items) -> all.add(items(items).ofAction(commands, action)));
        Reward[] parts = all.toArray(Reward[]::new);
        return (state, terms) -> {
            for (Reward part : parts) {
                part.list(state, terms);
            }
        };
    }

    private Variable bounded(Program.StateVariable variable) {
        String role = "the range of " + variable.name();
        int low = (int) binding.value(variable.low(), role);
        int high = (int) binding.value(variable.high(), role);
        if (low > high) {
            throw variable.place().error("variable " + variable.name() + " has the empty range " + low + ".." + high);
        }
        // The engine takes the greatest integer to mean that there is no bound.
        int greatest = variable.unbounded() ? high : Math.min(high, Integer.MAX_VALUE - 1);
        return new Variable(variable.name(), variables.size(), low, greatest);
    }

    private int start(Variable variable) {
        Term term = program.variables().get(variable.index()).start();
        int start = (int) binding.value(term, "the init value of " + variable.name());
        if (start < variable.low() || start > variable.high()) {
            throw term.place.error("variable " + variable.name() + " starts at " + start + ", outside its range "
                    + variable.low() + ".." + variable.high());
        }
        return start;
    }

    private Map<String, List<Command>> module(List<Program.GuardedCommand> written) {
        Map<String, List<Command>> byAction = new LinkedHashMap<>();
        for (Program.GuardedCommand command : written) {
            options.checkCancelled();
            byAction.computeIfAbsent(command.action(), key -> new ArrayList<>()).add(command(command));
        }
        return byAction;
    }

    private Command command(Program.GuardedCommand command) {
        Amount.Role role = program.discrete() ? Amount.Role.PROBABILITY : Amount.Role.RATE;
        return new Command(
                command.place(),
                guard(command.guard(), "a guard"),
                command.alternatives().stream()
                        .map(each -> amount(each.rate(), role))
                        .toArray(Amount[]::new),
                command.alternatives().stream().map(this::update).toArray(Update[]::new),
                program.discrete(),
                compiler);
    }

    private Update update(Program.Alternative alternative) {
        return new Update(alternative.assignments().stream()
                .map(assignment -> new Update.Assignment(
                        assignment.place(),
                        variables.get(assignment.variable()),
                        binding.bindFixed(assignment.value(), "an update"),
                        compiler))
                .toArray(Update.Assignment[]::new));
    }

    private RewardItems items(List<Program.RewardItem> items) {
        return new RewardItems(
                items.stream()
                        .map(item -> guard(item.guard(), "the guard of a reward"))
                        .toArray(Guard[]::new),
                items.stream()
                        .map(item -> amount(item.value(), Amount.Role.REWARD))
                        .toArray(Amount[]::new));
    }

    private Guard guard(Term condition, String role) {
        return new Guard(binding.bindFixed(condition, role), compiler);
    }

    private Amount amount(Term term, Amount.Role role) {
        return new Amount(binding.bind(term), role, compiler, factors);
    }
}
