package org.transiq.formats.internal.prism;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.formats.internal.expression.Expr;
import org.transiq.formats.internal.expression.Place;
import org.transiq.formats.internal.expression.Resolver;
import org.transiq.formats.internal.expression.Scope;
import org.transiq.formats.internal.expression.Syntax;
import org.transiq.formats.internal.expression.Term;
import org.transiq.formats.internal.expression.Type;

/** Checks the declarations of a model file, and resolves them into a {@link Program}. */
final class ProgramResolver {
    private static final int GLOBAL = -1;
    private static final int BYTES_PER_DECLARATION = 1000;

    private final ModelFile file;
    private final Options options;
    private final Resolver resolver;
    private final Map<String, ModelFile.ModuleText> written = new LinkedHashMap<>();
    private final Map<String, Slot> slots = new LinkedHashMap<>();
    private final List<Program.StateVariable> variables = new ArrayList<>();
    private final Set<String> actions = new LinkedHashSet<>();

    /** A module's body, and the names that it goes by in one module. */
    private record Instance(ModelFile.ModuleText declaration, ModelFile.ModuleText body, Map<String, String> renaming) {
        String rename(String name) {
            return renaming.getOrDefault(name, name);
        }
    }

    private record Slot(int index, Type type, int module) {}

    private ProgramResolver(ModelFile file, Options options) {
        this.file = file;
        this.options = options;
        resolver = new Resolver(Scope.EMPTY, ProgramResolver::refuse, options);
    }

    static Program resolve(ModelFile file, Options options) {
        return new ProgramResolver(file, options).program();
    }

    private static Term refuse(Expr expr) {
        throw expr.place()
                .error(
                        expr instanceof Expr.Quoted
                                ? "a label can be used only in a property; in a model, use a formula"
                                : "filters and operators such as P and F can be used only in a property");
    }

    private Program program() {
        List<Instance> instances = instances();
        file.globals().forEach(global -> declare(global.place(), global.name(), global.type(), GLOBAL));
        for (int module = 0; module < instances.size(); module++) {
            declareVariables(instances.get(module), module);
        }
        resolver.declare(file.definitions().constants(), file.definitions().formulas());
        file.globals().forEach(global -> variables.add(variable(global, global.name())));
        List<List<Program.GuardedCommand>> modules = new ArrayList<>();
        for (Instance instance : instances) {
            modules.add(module(instance, modules.size()));
        }
        resolver.rename(Map.of());
        Expr initial = file.initial();
        return new Program(
                file.name(),
                file.discrete(),
                resolver.scope(),
                List.copyOf(variables),
                List.copyOf(modules),
                labels(),
                rewards(),
                initial == null ? null : resolver.resolve(initial, Type.BOOL, "the init block"));
    }

    private List<Instance> instances() {
        for (ModelFile.ModuleText module : file.modules()) {
            if (written.put(module.name(), module) != null) {
                throw module.place().error("module " + module.name() + " is declared twice");
            }
        }
        List<Instance> instances = new ArrayList<>();
        double declarations = 0;
        for (ModelFile.ModuleText module : file.modules()) {
            Instance instance = instance(module, 0);
            declarations +=
                    instance.renaming().size() + instance.body().commands().size();
            Limits.requireMemory(BYTES_PER_DECLARATION * declarations, file.name() + ", with its renamed modules,");
            instances.add(instance);
        }
        return instances;
    }

    private Instance instance(ModelFile.ModuleText module, int depth) {
        Expr.Name baseName = module.base();
        if (baseName == null) {
            return new Instance(module, module, Map.of());
        }
        ModelFile.ModuleText base = written.get(baseName.name());
        if (base == null) {
            throw baseName.place().unknown("module", baseName.name(), written.keySet());
        }
        if (depth >= Math.min(written.size(), options.limits().get(Limits.Kind.NESTING))) {
            throw baseName.place()
                    .error("module " + module.name() + " is a copy of itself, or is in too long a chain of copies;"
                            + " rename a module that has a body");
        }
        options.checkCancelled();
        Instance copied = instance(base, depth + 1);
        for (ModelFile.Variable variable : copied.body().variables()) {
            if (!module.renaming().containsKey(copied.rename(variable.name()))) {
                throw module.place()
                        .error("module " + module.name() + " must rename variable " + copied.rename(variable.name())
                                + " of module " + base.name());
            }
        }
        Map<String, String> renaming = new HashMap<>(module.renaming());
        copied.renaming()
                .forEach((from, to) -> renaming.put(from, module.renaming().getOrDefault(to, to)));
        return new Instance(module, copied.body(), renaming);
    }

    private void declareVariables(Instance instance, int module) {
        for (ModelFile.Variable variable : instance.body().variables()) {
            Place place = instance.renaming().isEmpty()
                    ? variable.place()
                    : instance.declaration().place();
            declare(place, instance.rename(variable.name()), variable.type(), module);
        }
    }

    private void declare(Place place, String name, Type type, int module) {
        resolver.declareVariable(place, name, type, slots.size());
        slots.put(name, new Slot(slots.size(), type, module));
    }

    private List<Program.GuardedCommand> module(Instance instance, int module) {
        resolver.rename(instance.renaming());
        try {
            for (ModelFile.Variable variable : instance.body().variables()) {
                variables.add(variable(variable, instance.rename(variable.name())));
            }
            return instance.body().commands().stream()
                    .map(command -> command(command, instance, module))
                    .toList();
        } catch (InputException e) {
            if (instance.renaming().isEmpty()) {
                throw e;
            }
            ModelFile.ModuleText copy = instance.declaration();
            throw new InputException(
                    e.getMessage() + " (as renamed in module " + copy.name() + ", line "
                            + copy.place().line() + ")",
                    e);
        }
    }

    private Program.StateVariable variable(ModelFile.Variable variable, String name) {
        Term low = resolver.resolveConstant(variable.low(), Type.INT, "the lower bound of " + name);
        Term high = resolver.resolveConstant(variable.high(), Type.INT, "the upper bound of " + name);
        Expr start = variable.start();
        if (start != null && file.initial() != null) {
            throw start.place().error("variable " + name + " cannot have an init value, as there is an init block");
        }
        Term usual = variable.unbounded() ? Term.literal(variable.place(), Type.INT, 0) : low;
        Term first =
                start == null ? usual : resolver.resolveConstant(start, variable.type(), "the init value of " + name);
        return new Program.StateVariable(
                variable.place(), name, variable.type(), low, high, first, variable.unbounded());
    }

    private Program.GuardedCommand command(ModelFile.Command command, Instance instance, int module) {
        String action = instance.rename(command.action());
        actions.add(action);
        Term guard = resolver.resolve(command.guard(), Type.BOOL, "a guard");
        List<Program.Alternative> alternatives = new ArrayList<>();
        for (ModelFile.Alternative alternative : command.alternatives()) {
            Term rate = resolver.resolve(alternative.rate(), Type.DOUBLE, file.discrete() ? "a probability" : "a rate");
            Map<String, Program.Assignment> assignments = new LinkedHashMap<>();
            for (Syntax.Definition assignment : alternative.assignments()) {
                String name = instance.rename(assignment.name());
                Slot slot = writable(assignment.place(), name, action, module);
                Term value = resolver.resolve(assignment.value(), slot.type(), "the new value of " + name);
                if (assignments.put(name, new Program.Assignment(assignment.place(), slot.index(), value)) != null) {
                    throw assignment.place().error(name + " is set twice in one update");
                }
            }
            alternatives.add(new Program.Alternative(rate, List.copyOf(assignments.values())));
        }
        return new Program.GuardedCommand(command.place(), action, guard, List.copyOf(alternatives));
    }

    private Slot writable(Place place, String name, String action, int module) {
        Slot slot = slots.get(name);
        if (slot == null) {
            throw place.unknown("variable", name, slots.keySet());
        }
        if (slot.module() == GLOBAL && !action.isEmpty()) {
            throw place.error("a command with an action, here [" + action + "], cannot set the global " + name);
        }
        if (slot.module() != GLOBAL && slot.module() != module) {
            throw place.error(name + " belongs to module "
                    + file.modules().get(slot.module()).name() + ", and only that module can set it");
        }
        return slot;
    }

    private Map<String, Term> labels() {
        Map<String, Term> labels = new LinkedHashMap<>();
        for (Syntax.Definition label : file.definitions().labels()) {
            label.requireNewLabel(labels.keySet());
            labels.put(label.name(), resolver.resolve(label.value(), Type.BOOL, "a label"));
        }
        return labels;
    }

    private List<Program.Rewards> rewards() {
        Set<String> names = new HashSet<>();
        List<Program.Rewards> all = new ArrayList<>();
        for (ModelFile.Rewards rewards : file.rewards()) {
            if (!rewards.name().isEmpty() && !names.add(rewards.name())) {
                throw rewards.place().error("the rewards \"" + rewards.name() + "\" are declared twice");
            }
            all.add(new Program.Rewards(
                    rewards.name(), rewards.items().stream().map(this::reward).toList()));
        }
        return List.copyOf(all);
    }

    private Program.RewardItem reward(ModelFile.RewardItem item) {
        String action = item.action();
        if (action != null && !action.isEmpty() && !actions.contains(action)) {
            throw item.place()
                    .unknown(
                            "action",
                            action,
                            actions.stream().filter(name -> !name.isEmpty()).toList());
        }
        return new Program.RewardItem(
                action,
                resolver.resolve(item.guard(), Type.BOOL, "a guard"),
                resolver.resolve(item.value(), Type.DOUBLE, "a reward"));
    }
}
