package org.transiq.formats.internal.property;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Accuracy;
import org.transiq.core.AccuracyException;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Method;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.formats.internal.expression.Operator;
import org.transiq.formats.internal.expression.Place;
import org.transiq.formats.internal.expression.Syntax;
import org.transiq.formats.internal.expression.Term;
import org.transiq.formats.internal.expression.Type;
import org.transiq.formats.internal.expression.parser.Source;
import org.transiq.formats.internal.expression.parser.SyntaxReader;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.Start;
import org.transiq.sparse.State;
import org.transiq.sparse.family.Query;

/** Checks properties, tightening the solvers' tolerance until each whole property meets the one asked for. */
public record Checker(Subject subject, Parameters parameters, Options options) {
    /** The factors on the tolerance to try in turn, where a property magnifies errors or a comparison is close. */
    private static final double[] TIGHTENINGS = {1e-3, 1e-6, 1e-12, 1e-24};

    private record Attempt<T>(T result, Accuracy accuracy, Evaluation evaluation) {}

    /** The least and greatest value of a property in the states that it is reported for. */
    private record Outcome(Type type, double low, double high, boolean isRange) {
        void addTo(Table.Builder table) {
            if (type == Type.BOOL) {
                table.add(type.format(low));
            } else if (isRange) {
                table.add("[" + type.format(low) + "," + type.format(high) + "]");
            } else {
                table.add(low);
            }
        }
    }

    /** Returns the columns property and value, with a row for each of the query's properties. */
    public Table check(Query query) {
        options.method().requireAutoOr("check", Method.RK4, Method.UNIFORMIZATION, Method.DIRECT);
        if (query.finalObserver().isPresent()) {
            throw new InputException("check has no final distribution to save; use run or steady");
        }
        List<Syntax.PropertyFile> files = new ArrayList<>();
        Set<String> mentioned = new HashSet<>();
        for (Query.Properties source : query.properties()) {
            SyntaxReader reader = new SyntaxReader(new Source(source.origin(), source.text(), options));
            files.add(reader.properties());
            mentioned.addAll(reader.names());
        }
        List<Syntax.Property> properties =
                files.stream().flatMap(file -> file.properties().stream()).toList();
        if (properties.isEmpty()) {
            throw new InputException("there is no property to check; give a property file or Query.withProperties");
        }
        PropertyResolver.Resolved resolved = PropertyResolver.resolve(subject, files, mentioned, parameters, options);
        Answer start = query.start().map(this::distribution).orElse(null);
        Table.Builder table = Table.builder(List.of("property", "value"));
        Accuracy accuracy = Accuracy.EXACT;
        Statistics statistics = subject.chain().statistics();
        for (int i = 0; i < properties.size(); i++) {
            Term term = resolved.properties().get(i);
            Attempt<Outcome> attempt =
                    settle(term.place, resolved, evaluation -> outcome(term, resolved, start, evaluation));
            Syntax.Property property = properties.get(i);
            attempt.result().addTo(table.add(property.name().isEmpty() ? property.text() : property.name()));
            accuracy = accuracy.worst(attempt.accuracy())
                    .worst(attempt.evaluation().decisions());
            statistics = statistics.plus(attempt.evaluation().statistics());
        }
        return table.build(accuracy, statistics);
    }

    /** Returns a condition, written as in a property, as a test of the chain's states. */
    public Predicate<State> condition(String origin, String text) {
        SyntaxReader reader = new SyntaxReader(new Source(origin, text, options));
        Syntax.PropertyFile file = new Syntax.PropertyFile(
                new Syntax.Definitions(List.of(), List.of(), List.of()),
                List.of(new Syntax.Property("", text, reader.condition())));
        PropertyResolver.Resolved resolved =
                PropertyResolver.resolve(subject, List.of(file), reader.names(), parameters, options);
        Term term = resolved.properties().get(0);
        if (term.type != Type.BOOL) {
            throw term.place.error("type error: a condition must be true or false, as x=0 or \"label\" is");
        }
        BitSet states = settle(
                        term.place,
                        resolved,
                        evaluation -> new Attempt<>(evaluation.alongPaths(term), Accuracy.EXACT, evaluation))
                .result();
        Chain chain = subject.chain();
        int variables = chain.model().variables().size();
        return state -> {
            int[] values = new int[variables];
            Arrays.setAll(values, state::get);
            int index = chain.indexOf(values);
            return index >= 0 && states.get(index);
        };
    }

    private Answer distribution(Start start) {
        Distribution distribution = start.resolve(subject.chain(), Tolerances.share(options, 1e-3));
        return new Answer(distribution.toArray(), distribution.accuracy());
    }

    private <T> Attempt<T> settle(
            Place place, PropertyResolver.Resolved resolved, Function<Evaluation, Attempt<T>> task) {
        Attempt<T> best = task.apply(new Evaluation(subject, resolved, options));
        for (double factor : TIGHTENINGS) {
            if (!(best.accuracy().error() > options.tolerance())
                    && best.evaluation().undecided().isEmpty()) {
                break;
            }
            try {
                Options finer = Tolerances.share(options, factor);
                best = task.apply(new Evaluation(subject, resolved, finer));
            } catch (AccuracyException | LimitException expected) {
                break;
            }
        }
        if (best.accuracy().error() > options.tolerance()) {
            throw new AccuracyException(place + ": the property magnifies the errors of its parts to "
                    + Numbers.brief(best.accuracy().error()) + ", beyond the tolerance; check the parts one by one");
        }
        best.evaluation()
                .undecided()
                .ifPresent(close -> options.note(
                        close + ": the two sides of a comparison are too close to tell apart, and may be equal"));
        return best;
    }

    private Attempt<Outcome> outcome(
            Term term, PropertyResolver.Resolved resolved, @Nullable Answer start, Evaluation evaluation) {
        Question question =
                term.operator == Operator.ANSWER ? resolved.questions().get(term.index) : null;
        if (question instanceof Question.Filter filter && filter.kind() == FilterKind.RANGE) {
            return extremes(filter.property(), evaluation.states(filter.states()), true, evaluation);
        }
        BitSet states = start == null ? subject.chain().initialStates() : start.where(probability -> probability > 0);
        if (!dependsOnState(term, resolved)) {
            return extremes(term, BitSet.valueOf(new long[] {1}), false, evaluation);
        }
        if (states.isEmpty()) {
            throw term.place.error("the model has no initial state; choose states with a filter or Query.withStart");
        }
        if (start == null || term.type == Type.BOOL) {
            return extremes(term, states, states.cardinality() > 1, evaluation);
        }
        Answer answer = evaluation.values(term, states);
        double mean = states.stream()
                .mapToDouble(state -> start.values[state] * answer.values[state])
                .sum();
        double error = states.stream()
                        .mapToDouble(state -> start.values[state] * answer.errorAt(state))
                        .sum()
                + start.errorAt(0)
                        * states.stream()
                                .mapToDouble(state -> Math.abs(answer.values[state]))
                                .max()
                                .orElse(0);
        Accuracy accuracy = Evaluation.scaled(answer.accuracy.worst(start.accuracy), error, mean);
        return new Attempt<>(new Outcome(Type.DOUBLE, mean, mean, false), accuracy, evaluation);
    }

    private static boolean dependsOnState(Term term, PropertyResolver.Resolved resolved) {
        return !term.leaves(Operator.VARIABLE).isEmpty()
                || term.leaves(Operator.ANSWER).stream()
                        .mapToObj(resolved.questions()::get)
                        .anyMatch(question -> !(question instanceof Question.Filter filter)
                                || filter.kind() == FilterKind.ARGMIN
                                || filter.kind() == FilterKind.ARGMAX);
    }

    private Attempt<Outcome> extremes(Term term, BitSet states, boolean isRange, Evaluation evaluation) {
        Answer answer = evaluation.values(term, states);
        double low = FilterKind.MIN.apply(term.place, answer, states, subject.chain()).values[0];
        double high = FilterKind.MAX.apply(term.place, answer, states, subject.chain()).values[0];
        return new Attempt<>(new Outcome(term.type, low, high, isRange), answer.accuracy, evaluation);
    }
}
