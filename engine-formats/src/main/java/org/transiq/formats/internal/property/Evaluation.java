package org.transiq.formats.internal.property;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Accuracy;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.formats.internal.expression.Code;
import org.transiq.formats.internal.expression.Interval;
import org.transiq.formats.internal.expression.Operator;
import org.transiq.formats.internal.expression.Place;
import org.transiq.formats.internal.expression.Term;
import org.transiq.formats.internal.expression.TermCompiler;
import org.transiq.formats.internal.expression.Type;
import org.transiq.sparse.Chain;
import org.transiq.sparse.State;

/** Evaluates terms in a chain's states at one tolerance, and carries the errors of their parts along. */
final class Evaluation {
    /** Values that agree this closely, relative to their size, may differ by rounding alone. */
    private static final double ROUNDING = 1e-14;

    private final Chain chain;
    private final PropertyResolver.Resolved resolved;
    private final Options options;
    private final Quantities quantities;
    private final Solves solves;
    private final BitSet all = new BitSet();
    private final Map<Integer, Answer> answers = new HashMap<>();
    private final List<String> printed = new ArrayList<>();
    private Accuracy decisions = Accuracy.EXACT;
    private @Nullable Place undecided;
    private boolean insidePath;

    Evaluation(Solves solves) {
        this.solves = solves;
        resolved = solves.resolved;
        options = solves.options;
        chain = solves.chain;
        quantities = solves.quantities;
        all.set(0, chain.size());
    }

    static double rounding(double value) {
        return Double.isFinite(value) ? ROUNDING * Math.abs(value) : 0;
    }

    /** Returns the accuracy of a value with an absolute error, of the same kind as another. */
    static Accuracy scaled(Accuracy kind, double error, double value) {
        return kind.kind() == Accuracy.Kind.NONE
                ? kind
                : new Accuracy(Double.isFinite(value) ? error / Math.max(1, Math.abs(value)) : 0, kind.kind());
    }

    /** Returns the place of a comparison whose sides were too close to tell apart, if there was one. */
    Optional<Place> undecided() {
        return Optional.ofNullable(undecided);
    }

    /** Returns the accuracy of the truth values so far: no error, but only as sure as the numbers compared. */
    Accuracy decisions() {
        return decisions;
    }

    /** Returns what the filters print and printall have listed. */
    List<String> printed() {
        return printed;
    }

    Solves solves() {
        return solves;
    }

    BitSet states(Term condition) {
        return values(condition, all).where(value -> value != 0);
    }

    /** Returns the states that meet a condition which is tested at all times, and not just at time 0. */
    BitSet alongPaths(Term condition) {
        boolean outer = insidePath;
        insidePath = true;
        BitSet states = states(condition);
        insidePath = outer;
        return states;
    }

    /** Returns the values of a term, which are valid in the needed states only. */
    Answer values(Term unbound, BitSet needed) {
        Term term = resolved.binding().bindFixed(unbound, "a property");
        if (term.operator == Operator.ANSWER) {
            return answer(term.index, needed);
        }
        Cursor cursor = new Cursor(resolved.questions().size());
        cursor.rounds =
                term.type == Type.DOUBLE && !term.leaves(Operator.ANSWER).isEmpty();
        Accuracy inputs = Accuracy.EXACT;
        for (int question : term.leaves(Operator.ANSWER).stream().toArray()) {
            cursor.inputs[question] = answer(question, needed);
            inputs = inputs.worst(cursor.inputs[question].accuracy);
        }
        Code code = new TermCompiler(
                        state -> term.usesState ? " in state " + chain.model().describe(state) : "")
                .compile(term);
        double[] values = new double[chain.size()];
        double error = 0;
        for (int state = needed.nextSetBit(0); state >= 0; state = needed.nextSetBit(state + 1)) {
            options.checkCancelled();
            values[state] = code.at(cursor.moveTo(state));
            if (Double.isNaN(values[state]) && !(inputs.error() > 0)) {
                throw term.place.error("the value is undefined, as 0/0 is, in state "
                        + chain.model().describe(cursor));
            }
            if (inputs.error() > 0 || cursor.rounds) {
                error = Math.max(error, spread(term, cursor, values[state]));
            }
        }
        if (term.type != Type.BOOL) {
            return new Answer(values, scaled(inputs, error, 0));
        }
        return decided(values, inputs, error > 0 ? term.place : null);
    }

    private static double spread(Term term, Cursor cursor, double value) {
        Interval bounds = Interval.of(term, cursor::bounds);
        double reach = Math.max(bounds.high() - value, value - bounds.low()) / Math.max(1, Math.abs(value));
        return bounds.isPoint() ? 0 : Double.isNaN(reach) ? Double.POSITIVE_INFINITY : reach;
    }

    private Answer decided(double[] truths, Accuracy basis, @Nullable Place close) {
        undecided = undecided == null ? close : undecided;
        decisions = decisions.worst(scaled(basis, 0, 0));
        return new Answer(truths, Accuracy.EXACT);
    }

    private Answer answer(int index, BitSet needed) {
        Question question = resolved.questions().get(index);
        if (question instanceof Question.Comparison comparison) {
            Answer compared = quantity(index, comparison.quantity(), quantities.isQualitative(comparison), needed);
            return compare(comparison, compared, needed);
        }
        if (question instanceof Question.Quantity quantity) {
            return quantity(index, quantity, false, needed);
        }
        if (question instanceof Question.Unsupported other) {
            throw other.place()
                    .error(other.feature()
                            + " is not supported: P, A and E take one temporal operator, and R and T only F");
        }
        return kept(index, () -> {
            if (question instanceof Question.Label label) {
                return Answer.indicator(chain.states(label.test().get()), chain.size());
            }
            if (question instanceof Question.ChainLabel label) {
                return Answer.indicator(label.states().apply(chain), chain.size());
            }
            Question.Filter filter = (Question.Filter) question;
            if (!chain.isComplete()) {
                throw Quantities.needsFiniteChain(filter.place(), "a filter");
            }
            BitSet states = states(filter.states());
            if (filter.kind().prints()) {
                Answer shown = values(filter.property(), all);
                printed.add(filter.kind().print(filter.place(), filter.property().type, shown, states, chain));
                return shown;
            }
            return filter.kind().apply(filter.place(), values(filter.property(), states), states, chain);
        });
    }

    private Answer quantity(int index, Question.Quantity quantity, boolean qualitative, BitSet needed) {
        requireTimeless(quantity);
        return (solves.isOnlyStart(needed) ? solves.fromStart(quantity) : Optional.<Answer>empty())
                .orElseGet(() -> kept(
                        index,
                        () -> qualitative
                                ? quantities.certainties(quantity, conditions(quantity))
                                : quantities.values(quantity, conditions(quantity))));
    }

    private Answer kept(int index, Supplier<Answer> computation) {
        Answer answer = answers.get(index);
        if (answer == null) {
            Limits.requireMemory(
                    chain.memoryNeeded() + (answers.size() + 1.0) * Double.BYTES * chain.size(), "the property");
            answer = computation.get();
            answers.put(index, answer);
        }
        return answer;
    }

    /** Under a schedule, the states that meet a nested operator would change as the path goes on. */
    private void requireTimeless(Question.Quantity quantity) {
        boolean scheduledReward =
                quantity.form().isReward() && !resolved.binding().scheduled().isEmpty();
        if (insidePath && (!chain.isConstant() || scheduledReward)) {
            throw quantities.underSchedule(quantity.place(), "an operator inside another");
        }
    }

    private List<BitSet> conditions(Question.Quantity quantity) {
        List<BitSet> conditions = new ArrayList<>();
        for (Term operand : quantity.operands()) {
            conditions.add(alongPaths(operand));
        }
        return conditions;
    }

    /** A value that cannot be told from the threshold counts as equal to it. */
    private Answer compare(Question.Comparison comparison, Answer quantity, BitSet needed) {
        double threshold = quantities.threshold(comparison);
        double rounding = quantities.isQualitative(comparison) ? 0 : rounding(threshold);
        double[] truths = new double[chain.size()];
        Place close = null;
        for (int state = needed.nextSetBit(0); state >= 0; state = needed.nextSetBit(state + 1)) {
            double value = quantity.values[state];
            boolean tie = Math.abs(value - threshold) <= quantity.errorAt(state) + rounding;
            if (tie && quantity.errorAt(state) > rounding) {
                close = comparison.quantity().place();
            }
            truths[state] = comparison.relation().holds(tie ? threshold : value, threshold) ? 1 : 0;
        }
        return decided(truths, quantity.accuracy, close);
    }

    /** A state with the answers in it. */
    private final class Cursor implements Code.Inputs {
        final Answer[] inputs;

        /** Whether the last digit of the answers counts as uncertain, as a difference such as 1 - p magnifies it. */
        boolean rounds;

        private State state = Code.NO_STATE;
        private int number;

        Cursor(int questions) {
            inputs = new Answer[questions];
        }

        Cursor moveTo(int index) {
            number = index;
            state = chain.state(index);
            return this;
        }

        Interval bounds(Term leaf) {
            if (leaf.operator == Operator.VARIABLE) {
                return Interval.point(get(leaf.index));
            }
            double value = input(leaf.index);
            double error =
                    inputs[leaf.index].errorAt(number) + (rounds && value != Math.rint(value) ? Math.ulp(value) : 0);
            return new Interval(value - error, value + error);
        }

        @Override
        public int get(int index) {
            return state.get(index);
        }

        @Override
        public double input(int index) {
            return inputs[index].values[number];
        }
    }
}
