package org.transiq.formats.internal.prism;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.formats.internal.expression.Code;
import org.transiq.formats.internal.expression.Term;
import org.transiq.formats.internal.expression.TermCompiler;
import org.transiq.sparse.State;

/** A compiled rate, probability or reward. */
final class Amount {
    private final Term term;
    private final Role role;
    private final TermCompiler compiler;
    private final double fixed;
    private final Code code;
    private final Part[] parts;
    private final Function<State, Factor> whole;

    enum Role {
        RATE,
        PROBABILITY,
        REWARD
    }

    private record Part(Code weight, Function<State, Factor> factor) {}

    Amount(Term term, Role role, TermCompiler compiler, Factors factors) {
        this.term = term;
        this.role = role;
        this.compiler = compiler;
        fixed = term.value;
        code = compiler.compile(term);
        boolean rate = role != Role.REWARD;
        parts = (term.usesTime ? Separation.of(term) : List.<Separation.Part>of())
                .stream()
                        .map(part ->
                                new Part(compiler.compile(part.weight()), factors.of(part.factor(), rate, compiler)))
                        .toArray(Part[]::new);
        whole = term.usesTime ? factors.of(term, rate, compiler) : state -> Factor.ONE;
    }

    boolean usesTime() {
        return term.usesTime;
    }

    /** Returns the value of an amount that does not use time. */
    double at(State state) {
        if (fixed > 0 && fixed <= Double.MAX_VALUE) {
            return fixed;
        }
        double value = code.at(state);
        if (!allows(value)) {
            throw invalid("is", value, state);
        }
        return value;
    }

    /** Adds the summands of the amount, apart from those that are always 0. */
    void addTo(Summands summands, State state, Update update) {
        if (!term.usesTime) {
            double value = at(state);
            if (value != 0) {
                summands.add(value, Factor.ONE, update);
            }
            return;
        }
        int before = summands.size;
        if (!addParts(summands, state, update)) {
            // A summand is negative or infinite. The sum may still be valid, so take it as one schedule.
            summands.size = before;
            Factor factor = whole.apply(state);
            if (!allows(factor)) {
                throw invalid("reaches", factor.worstValue, state);
            }
            if (!factor.isZero) {
                summands.add(1, factor, update);
            }
        }
    }

    private boolean addParts(Summands summands, State state, Update update) {
        for (Part part : parts) {
            double weight = part.weight().at(state);
            if (weight != 0) {
                Factor factor = part.factor().apply(state);
                if (!allows(weight) || !allows(factor)) {
                    return false;
                }
                if (!factor.isZero) {
                    summands.add(weight, factor, update);
                }
            }
        }
        return true;
    }

    private boolean allows(Factor factor) {
        return role == Role.REWARD ? Double.isFinite(factor.worstValue) : factor.suitsRate();
    }

    private boolean allows(double value) {
        return Double.isFinite(value) && (value >= 0 || role == Role.REWARD);
    }

    private InputException invalid(String verb, double value, State state) {
        return term.place.error("the " + role.name().toLowerCase(Locale.ROOT) + " " + verb + " "
                + Numbers.format(value) + compiler.where(state) + (term.usesTime ? " as it follows its schedule" : "")
                + ", but must be finite" + (role == Role.REWARD ? "" : " and not negative"));
    }
}
