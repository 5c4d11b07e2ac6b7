package org.transiq.formats.prism.internal.syntax;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The declarations of model and property files, as they were written. An absent action or name is empty. */
public final class Syntax {
    public static final Set<String> BUILT_IN_LABELS = Set.of("init", "deadlock");

    private Syntax() {}

    public record ModelFile(
            String name,
            boolean discrete,
            Definitions definitions,
            List<Variable> globals,
            List<ModuleText> modules,
            List<Rewards> rewards,
            @Nullable Expr initial) {}

    public record PropertyFile(Definitions definitions, List<Property> properties) {}

    public record Definitions(List<Constant> constants, List<Definition> formulas, List<Definition> labels) {}

    public record Constant(
            Place place, String name, Type type, @Nullable Expr value, String text) {}

    public record Definition(Place place, String name, Expr value) {
        /** Throws unless this, as a label, has a name of its own. */
        public void requireNewLabel(Set<String> declared) {
            if (BUILT_IN_LABELS.contains(name)) {
                throw place.error("the label \"" + name + "\" is built in; choose another name");
            }
            if (declared.contains(name)) {
                throw place.error("the label \"" + name + "\" is declared twice");
            }
        }
    }

    public record Variable(
            Place place,
            String name,
            Type type,
            Expr low,
            Expr high,
            @Nullable Expr start) {}

    /** A module with a body of its own, or else a copy of {@code base} with other names. */
    public record ModuleText(
            Place place,
            String name,
            List<Variable> variables,
            List<Command> commands,
            Expr.@Nullable Name base,
            Map<String, String> renaming) {}

    public record Command(Place place, String action, Expr guard, List<Alternative> alternatives) {}

    public record Alternative(Expr rate, List<Definition> assignments) {}

    public record Rewards(Place place, String name, List<RewardItem> items) {}

    /** A state reward if {@code action} is null. */
    public record RewardItem(Place place, @Nullable String action, Expr guard, Expr value) {}

    public record Property(String name, String text, Expr value) {}
}
