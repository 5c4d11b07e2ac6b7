package org.transiq.formats.internal.expression;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Properties, and the definitions that they share with models, as they were written. An absent name is empty. */
public final class Syntax {
    public static final Set<String> BUILT_IN_LABELS = Set.of("init", "deadlock");

    private Syntax() {}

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

    public record Property(String name, String text, Expr value) {}
}
