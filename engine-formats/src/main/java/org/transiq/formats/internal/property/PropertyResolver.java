package org.transiq.formats.internal.property;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Value;
import org.transiq.formats.internal.expression.Binding;
import org.transiq.formats.internal.expression.Expr;
import org.transiq.formats.internal.expression.Operator;
import org.transiq.formats.internal.expression.Place;
import org.transiq.formats.internal.expression.Resolver;
import org.transiq.formats.internal.expression.Syntax;
import org.transiq.formats.internal.expression.Term;
import org.transiq.formats.internal.expression.Type;
import org.transiq.sparse.Chain;
import org.transiq.sparse.State;

/** Resolves properties against a subject and binds their constants, so that mistakes show before any solving. */
final class PropertyResolver {
    private final Subject subject;
    private final Options options;
    private final Resolver resolver;
    private final Map<String, Syntax.Definition> ownLabels = new LinkedHashMap<>();
    private final Map<String, Expr> namedProperties = new LinkedHashMap<>();
    private final Map<String, Term> labels = new HashMap<>();
    private final Set<String> resolving = new HashSet<>();
    private final IdentityHashMap<Expr, Term> resolved = new IdentityHashMap<>();
    private final List<Question> questions = new ArrayList<>();
    private final List<Integer> depths = new ArrayList<>();
    private final List<Term> operands = new ArrayList<>();

    /** Properties ready to evaluate, with the questions that their terms refer to. */
    record Resolved(List<Term> properties, List<Question> questions, Binding binding) {}

    private PropertyResolver(Subject subject, Options options) {
        this.subject = subject;
        this.options = options;
        resolver = new Resolver(subject.scope(), this::part, options);
    }

    /** Resolves the files' properties, in which the names in {@code mentioned} occur. */
    static Resolved resolve(
            Subject subject,
            List<Syntax.PropertyFile> files,
            Set<String> mentioned,
            Parameters parameters,
            Options options) {
        PropertyResolver resolver = new PropertyResolver(subject, options);
        resolver.declare(files, mentioned, parameters);
        List<Term> properties = files.stream()
                .flatMap(file -> file.properties().stream())
                .map(property -> resolver.resolver.resolve(property.value()))
                .toList();
        Binding binding = new Binding(resolver.resolver.scope().constants(), parameters, Set.of(), options.limits());
        Stream.concat(resolver.operands.stream(), properties.stream())
                .forEach(term -> binding.bindFixed(term, "a property"));
        return new Resolved(properties, resolver.questions, binding);
    }

    private void declare(List<Syntax.PropertyFile> files, Set<String> mentioned, Parameters parameters) {
        List<Syntax.Constant> constants = new ArrayList<>();
        List<Syntax.Definition> formulas = new ArrayList<>();
        Set<String> labelNames = new HashSet<>(subject.labels().keySet());
        for (Syntax.PropertyFile file : files) {
            constants.addAll(file.definitions().constants());
            formulas.addAll(file.definitions().formulas());
            for (Syntax.Definition label : file.definitions().labels()) {
                label.requireNewLabel(labelNames);
                labelNames.add(label.name());
                ownLabels.put(label.name(), label);
            }
            file.properties().stream()
                    .filter(property -> !property.name().isEmpty())
                    .forEach(property -> namedProperties.putIfAbsent(property.name(), property.value()));
        }
        Set<String> known = new LinkedHashSet<>();
        subject.scope().constants().forEach(constant -> known.add(constant.name()));
        constants.forEach(constant -> known.add(constant.name()));
        parameters.asMap().forEach((name, value) -> {
            if (!known.contains(name)) {
                if (!mentioned.contains(name) || subject.scope().names().containsKey(name)) {
                    throw InputException.unknown("parameter", name, known);
                }
                constants.add(undeclared(name, value));
            }
        });
        resolver.declare(constants, formulas);
    }

    /** A parameter that a property mentions needs no declaration. */
    private static Syntax.Constant undeclared(String name, Value value) {
        boolean whole = value.isNumber() && value.number() == (int) value.number();
        return new Syntax.Constant(
                new Place("parameter " + name, 1, 1), name, whole ? Type.INT : Type.DOUBLE, null, "");
    }

    private Term part(Expr expr) {
        Term term = resolved.get(expr);
        if (term == null) {
            if (expr instanceof Expr.Quoted label) {
                term = label(label.place(), label.name()).at(label.place());
            } else if (expr instanceof Expr.Path) {
                throw expr.place().error("a temporal operator needs P, A or E around it, as in P=? [ F x=0 ]");
            } else if (expr instanceof Expr.Unsupported other) {
                term = ask(other.place(), new Question.Unsupported(other.place(), other.feature()), other.type());
            } else {
                term = expr instanceof Expr.Filter filter ? filter(filter) : question((Expr.Question) expr);
            }
            resolved.put(expr, term);
        }
        return term;
    }

    private Term label(Place place, String name) {
        Term term = labels.get(name);
        if (term == null) {
            if (!resolving.add(name)) {
                throw place.error("\"" + name + "\" is defined in terms of itself");
            }
            term = defineLabel(place, name);
            labels.put(name, term);
        }
        return term;
    }

    private Term defineLabel(Place place, String name) {
        Supplier<Predicate<State>> given = subject.labels().get(name);
        if (given != null) {
            return ask(place, new Question.Label(given), Type.BOOL);
        }
        if (name.equals("init")) {
            return ask(place, new Question.ChainLabel(Chain::initialStates), Type.BOOL);
        }
        if (name.equals("deadlock")) {
            return ask(place, new Question.ChainLabel(SelfLoops::deadlocks), Type.BOOL);
        }
        Syntax.Definition label = ownLabels.get(name);
        if (label != null) {
            return resolver.resolve(label.value(), Type.BOOL, "a label");
        }
        Expr property = namedProperties.get(name);
        if (property != null) {
            return resolver.resolve(property);
        }
        Set<String> known = new LinkedHashSet<>(subject.labels().keySet());
        known.addAll(ownLabels.keySet());
        known.addAll(List.of("init", "deadlock"));
        throw place.unknown("label", name, known);
    }

    private Term filter(Expr.Filter filter) {
        FilterKind kind = FilterKind.named(filter.place(), filter.kind());
        Term property = resolver.resolve(filter.property());
        Term states = resolver.resolve(filter.states(), Type.BOOL, "the states of a filter");
        Question question = new Question.Filter(filter.place(), kind, property, states);
        return ask(filter.place(), question, kind.result(filter.place(), property.type), property, states);
    }

    private Term question(Expr.Question written) {
        Place place = written.place();
        List<Term> conditions = new ArrayList<>();
        for (Expr operand : written.operands()) {
            conditions.add(resolver.resolve(operand, Type.BOOL, "the condition"));
        }
        Question.Quantity quantity = new Question.Quantity(
                place,
                written.form(),
                conditions,
                time(place, written.span().from(), 0),
                time(place, written.span().to(), Double.POSITIVE_INFINITY),
                written.span(),
                structure(written));
        operands.addAll(List.of(quantity.from(), quantity.to(), quantity.structure()));
        Expr.Threshold threshold = written.threshold();
        if (threshold == null) {
            return ask(place, quantity, Type.DOUBLE, conditions.toArray(Term[]::new));
        }
        Term value = resolver.resolveConstant(threshold.value(), Type.DOUBLE, "the bound");
        operands.add(value);
        Question comparison = new Question.Comparison(quantity, threshold.relation(), value);
        return ask(place, comparison, Type.BOOL, conditions.toArray(Term[]::new));
    }

    private Term time(Place place, @Nullable Expr time, double otherwise) {
        return time == null
                ? Term.literal(place, Type.DOUBLE, otherwise)
                : resolver.resolveConstant(time, Type.DOUBLE, "a time bound");
    }

    private Term structure(Expr.Question question) {
        Expr structure = question.structure();
        List<String> names =
                subject.rewards().stream().map(Subject.Rewards::name).toList();
        if (question.form().isReward() && question.form() != Expr.Form.TIME_UNTIL && names.isEmpty()) {
            throw question.place().error("R needs a reward structure, but the model has none");
        }
        if (structure instanceof Expr.Quoted name) {
            if (!names.contains(name.name())) {
                List<String> known =
                        names.stream().filter(each -> !each.isEmpty()).toList();
                throw name.place().unknown("reward structure", name.name(), known);
            }
            return Term.literal(name.place(), Type.INT, names.indexOf(name.name()) + 1);
        }
        return structure == null
                ? Term.literal(question.place(), Type.INT, 1)
                : resolver.resolveConstant(structure, Type.INT, "the number of a reward structure");
    }

    private Term ask(Place place, Question question, Type type, Term... parts) {
        int depth = Stream.of(parts)
                .flatMapToInt(part -> part.leaves(Operator.ANSWER).stream())
                .map(inner -> depths.get(inner) + 1)
                .max()
                .orElse(0);
        place.requireNesting(depth, options.limits());
        operands.addAll(List.of(parts));
        depths.add(depth);
        questions.add(question);
        return Term.leaf(place, Operator.ANSWER, type, questions.size() - 1);
    }
}
