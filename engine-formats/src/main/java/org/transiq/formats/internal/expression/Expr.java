package org.transiq.formats.internal.expression;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression as it was written. */
public sealed interface Expr {
    Place place();

    record Literal(Place place, Type type, double value) implements Expr {}

    record Name(Place place, String name) implements Expr {}

    record Quoted(Place place, String name) implements Expr {}

    record Apply(Place place, Operator operator, List<Expr> operands) implements Expr {}

    record Filter(Place place, String kind, Expr property, Expr states) implements Expr {}

    /** A P, S, R, T, A or E operator; {@code structure} chooses among the rewards. */
    record Question(
            Place place,
            Form form,
            List<Expr> operands,
            Span span,
            @Nullable Expr structure,
            @Nullable Threshold threshold)
            implements Expr {}

    /** A temporal operator, as {@link Form#NEXT}, {@link Form#UNTIL} or {@link Form#NOT_UNTIL}. */
    record Path(Place place, Form form, List<Expr> operands, Span span) implements Expr {}

    /** A question that is well formed, but beyond what can be answered. */
    record Unsupported(Place place, Type type, String feature) implements Expr {}

    record Threshold(Operator relation, Expr value) {}

    /** The times that a question is about; {@code strict} leaves out the one end that is given. */
    record Span(@Nullable Expr from, @Nullable Expr to, boolean strict) {
        public static final Span ALWAYS = new Span(null, null, false);
    }

    enum Form {
        NEXT,
        UNTIL,
        /** One minus the probability of {@link #UNTIL}, to which G, W and R reduce. */
        NOT_UNTIL,
        /** 1 where every path meets an until, and not only almost every one; 0 elsewhere. */
        INEVITABLE,
        LONG_RUN,
        REWARD_AT,
        REWARD_BY,
        REWARD_UNTIL,
        REWARD_EVER,
        /** The reward until a condition, of a structure that earns 1 in each unit of time. */
        TIME_UNTIL,
        REWARD_LONG_RUN;

        public boolean isReward() {
            return compareTo(REWARD_AT) >= 0;
        }
    }
}
