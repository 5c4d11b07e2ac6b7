package org.transiq.formats.internal.prism;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.transiq.formats.internal.expression.Expr;
import org.transiq.formats.internal.expression.Place;
import org.transiq.formats.internal.expression.Syntax;
import org.transiq.formats.internal.expression.Type;

/** The declarations of a model file, as they were written. An absent action or name is empty. */
record ModelFile(
        String name,
        boolean discrete,
        Syntax.Definitions definitions,
        List<Variable> globals,
        List<ModuleText> modules,
        List<Rewards> rewards,
        @Nullable Expr initial) {
    record Variable(
            Place place,
            String name,
            Type type,
            Expr low,
            Expr high,
            @Nullable Expr start,
            boolean unbounded) {}

    /** A module with a body of its own, or else a copy of {@code base} with other names. */
    record ModuleText(
            Place place,
            String name,
            List<Variable> variables,
            List<Command> commands,
            Expr.@Nullable Name base,
            Map<String, String> renaming) {}

    record Command(Place place, String action, Expr guard, List<Alternative> alternatives) {}

    record Alternative(Expr rate, List<Syntax.Definition> assignments) {}

    record Rewards(Place place, String name, List<RewardItem> items) {}

    /** A state reward if {@code action} is null. */
    record RewardItem(Place place, @Nullable String action, Expr guard, Expr value) {}
}
