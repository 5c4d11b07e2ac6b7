package org.transiq.formats.internal.property;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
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
import org.transiq.core.TransiqException;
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
import org.transiq.sparse.internal.sensitivity.SensitivityAnalysis;

/** Checks properties, tightening the solvers' tolerance until each whole property meets the one asked for. */
public record Checker(Subject subject, Parameters parameters, Options options) implements Expressions {
    /** The factors on the tolerance to try in turn, where a property magnifies errors or a comparison is close. */
    private static final double[] TIGHTENINGS = {1e-3, 1e-6, 1e-12, 1e-24};

    private record Attempt<T>(T result, Accuracy accuracy, Evaluation evaluation) {}

    /** The least and greatest value of a property in the states that it is reported for. */
    private record Outcome(Type type, double low, double high, boolean isRange) {
        boolean isBelow(double error) {
            return Math.max(Math.abs(low), Math.abs(high)) < error;
        }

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

    /**
     * Returns the columns property and value, with a row for each of the query's properties. One that cannot be
     * answered gets an empty value and a note, unless none can.
     */
    public Table check(Query query) {
        options.method().requireAutoOr("check", Method.RK4, Method.UNIFORMIZATION, Method.DIRECT);
        if (query.finalObserver().isPresent()) {
            throw new InputException("check has no final distribution to save; use run or steady");
        }
        List<Syntax.Property> properties = new ArrayList<>();
        PropertyResolver.Resolved resolved = resolve(query, properties);
        Distribution start = query.start()
                .map(given -> given.resolve(subject.chain(), Tolerances.share(options, 1e-3)))
                .orElse(null);
        Subject started = start == null ? subject : subject.on(start.chain());
        Map<Double, Solves> shared = new LinkedHashMap<>();
        Function<Double, Solves> solves = factor -> shared.computeIfAbsent(
                factor, unused -> new Solves(started, resolved, start, Tolerances.share(options, factor)));
        Chain chain = started.chain(); // Here, as a fault of the model is not that of one property.
        Table.Builder table = Table.builder(List.of("property", "value"));
        Accuracy accuracy = Accuracy.EXACT;
        boolean small = false;
        List<TransiqException> failures = new ArrayList<>();
        for (int i = 0; i < properties.size(); i++) {
            Term term = resolved.properties().get(i);
            Syntax.Property property = properties.get(i);
            table.add(property.name().isEmpty() ? property.text() : property.name());
            try {
                Attempt<Outcome> attempt = settle(term.place, solves, evaluation -> outcome(term, start, evaluation));
                small |= term.type == Type.DOUBLE
                        && attempt.result().isBelow(attempt.accuracy().error());
                attempt.result().addTo(table);
                attempt.evaluation().printed().forEach(options::note);
                accuracy = accuracy.worst(attempt.accuracy())
                        .worst(attempt.evaluation().decisions());
            } catch (InputException | AccuracyException | LimitException e) {
                failures.add(e);
                table.add("");
            }
        }
        report(failures, failures.size() == properties.size());
        if (small) {
            options.note(Tolerances.BELOW_THE_ERROR);
        }
        return table.build(
                accuracy,
                shared.values().stream().map(Solves::statistics).reduce(chain.statistics(), Statistics::plus));
    }

    /**
     * Returns a column d(value)/d(A) for each named schedule A. A property that has none gets empty cells and a note.
     */
    public Table sensitivities(Query query, List<String> names) {
        PropertyResolver.Resolved resolved = resolve(query, new ArrayList<>());
        Evaluation evaluation = new Evaluation(new Solves(subject, resolved, null, options));
        Derivatives derivatives = new Derivatives(evaluation, names, options);
        Table.Builder table = Table.builder(SensitivityAnalysis.headings(List.of("value"), names));
        List<TransiqException> failures = new ArrayList<>();
        for (Term property : resolved.properties()) {
            try {
                table.addAll(derivatives.of(property, query.start().orElse(Start.initial())));
            } catch (InputException | AccuracyException | LimitException e) {
                failures.add(e);
                names.forEach(name -> table.add(""));
            }
        }
        report(failures, failures.size() == resolved.properties().size());
        return table.build(Accuracy.estimate(0), Statistics.NONE);
    }

    /** Reads a query's properties, and adds them to a list as they were written. */
    private PropertyResolver.Resolved resolve(Query query, List<Syntax.Property> properties) {
        List<Syntax.PropertyFile> files = new ArrayList<>();
        Set<String> mentioned = new HashSet<>();
        for (Query.Properties source : query.properties()) {
            SyntaxReader reader = new SyntaxReader(new Source(source.origin(), source.text(), options));
            files.add(reader.properties());
            mentioned.addAll(reader.names());
        }
        files.forEach(file -> properties.addAll(file.properties()));
        if (properties.isEmpty()) {
            throw new InputException("there is no property to check; give a property file or Query.withProperties");
        }
        return PropertyResolver.resolve(subject, files, mentioned, parameters, options);
    }

    private void report(List<TransiqException> failures, boolean noneAnswered) {
        failures.stream()
                .skip(noneAnswered ? 1 : 0)
                .forEach(failure -> options.note("no value: " + failure.getMessage()));
        if (noneAnswered) {
            throw failures.get(0);
        }
    }

    /** Shells take quotes away, so a label's bare name will do unless it also names something else. */
    @Override
    public Predicate<State> condition(String origin, String text) {
        String name = text.strip();
        boolean label = subject.labels().containsKey(name) || Syntax.BUILT_IN_LABELS.contains(name);
        PropertyResolver.Resolved resolved =
                resolve(origin, label && !subject.scope().names().containsKey(name) ? '"' + name + '"' : text);
        Term term = resolved.properties().get(0);
        if (term.type != Type.BOOL) {
            throw term.place.error("type error: a condition must be true or false, as x=0 or \"label\" is");
        }
        return Conditions.test(term, resolved, subject.chain().model())
                .orElseGet(() -> solvedCondition(term, resolved));
    }

    @Override
    public ToDoubleFunction<State> number(String origin, String text) {
        PropertyResolver.Resolved resolved = resolve(origin, text);
        Term term = resolved.properties().get(0);
        return Conditions.function(term, resolved, subject.chain().model())
                .orElseThrow(() -> term.place.error(
                        "a measure takes variables, formulas and labels; for operators and filters, use check"));
    }

    private PropertyResolver.Resolved resolve(String origin, String text) {
        SyntaxReader reader = new SyntaxReader(new Source(origin, text, options));
        Syntax.PropertyFile file = new Syntax.PropertyFile(
                new Syntax.Definitions(List.of(), List.of(), List.of()),
                List.of(new Syntax.Property("", text, reader.condition())));
        return PropertyResolver.resolve(subject, List.of(file), reader.names(), parameters, options);
    }

    private Predicate<State> solvedCondition(Term term, PropertyResolver.Resolved resolved) {
        Chain chain = subject.chain();
        if (!chain.isComplete()) {
            throw Quantities.needsFiniteChain(term.place, "a condition with an operator, a filter or a built-in label");
        }
        BitSet states = settle(
                        term.place,
                        factor -> new Solves(subject, resolved, null, Tolerances.share(options, factor)),
                        evaluation -> new Attempt<>(evaluation.alongPaths(term), Accuracy.EXACT, evaluation))
                .result();
        return Conditions.among(states, chain);
    }

    private <T> Attempt<T> settle(Place place, Function<Double, Solves> solves, Function<Evaluation, Attempt<T>> task) {
        Attempt<T> best = task.apply(new Evaluation(solves.apply(1.0)));
        for (double factor : TIGHTENINGS) {
            if (!(best.accuracy().error() > options.tolerance())
                    && best.evaluation().undecided().isEmpty()) {
                break;
            }
            try {
                best = task.apply(new Evaluation(solves.apply(factor)));
            } catch (AccuracyException | LimitException expected) {
                break;
            }
        }
        if (best.accuracy().error() > options.tolerance()) {
            throw new AccuracyException(place + ": the property magnifies the errors of its parts to "
                    + Numbers.brief(best.accuracy().error()) + ", beyond the tolerance; check the parts one by one");
        }
        Optional<Place> tie = best.evaluation().undecided();
        if (tie.isPresent() && !best.evaluation().solves().chain.isComplete()) {
            throw new AccuracyException(tie.get() + ": the two sides of a comparison are too close to tell apart; ask "
                    + "for the value with =?, or give the unbounded variables a range");
        }
        tie.ifPresent(close ->
                options.note(close + ": the two sides of a comparison are too close to tell apart, and may be equal"));
        return best;
    }

    private Attempt<Outcome> outcome(Term term, @Nullable Distribution start, Evaluation evaluation) {
        PropertyResolver.Resolved resolved = evaluation.solves().resolved;
        Question question =
                term.operator == Operator.ANSWER ? resolved.questions().get(term.index) : null;
        if (question instanceof Question.Filter filter && filter.kind() == FilterKind.RANGE) {
            return extremes(filter.property(), evaluation.states(filter.states()), true, evaluation);
        }
        BitSet states = evaluation.solves().startStates();
        if (!dependsOnState(term, resolved)) {
            return extremes(term, BitSet.valueOf(new long[] {1}), false, evaluation);
        }
        if (states.isEmpty()) {
            throw term.place.error("the model has no initial state; choose states with a filter or Query.withStart");
        }
        if (start == null || term.type == Type.BOOL) {
            return extremes(term, states, states.cardinality() > 1, evaluation);
        }
        Optional<Answer> forward = question instanceof Question.Quantity quantity
                ? evaluation.solves().fromStart(quantity)
                : Optional.empty();
        return mean(Answer.of(start), states, forward.orElseGet(() -> evaluation.values(term, states)), evaluation);
    }

    private static Attempt<Outcome> mean(Answer start, BitSet states, Answer answer, Evaluation evaluation) {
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

    static boolean dependsOnState(Term term, PropertyResolver.Resolved resolved) {
        return !term.leaves(Operator.VARIABLE).isEmpty()
                || term.leaves(Operator.ANSWER).stream()
                        .mapToObj(resolved.questions()::get)
                        .anyMatch(question -> !(question instanceof Question.Filter filter)
                                || filter.kind().dependsOnState());
    }

    private static Attempt<Outcome> extremes(Term term, BitSet states, boolean isRange, Evaluation evaluation) {
        Answer answer = evaluation.values(term, states);
        double low = FilterKind.MIN.apply(term.place, answer, states, evaluation.solves().chain).values[0];
        double high = FilterKind.MAX.apply(term.place, answer, states, evaluation.solves().chain).values[0];
        return new Attempt<>(new Outcome(term.type, low, high, isRange), answer.accuracy, evaluation);
    }
}
