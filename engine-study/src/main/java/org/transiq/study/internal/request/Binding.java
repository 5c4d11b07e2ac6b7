package org.transiq.study.internal.request;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.sparse.family.Query;
import org.transiq.study.Request;
import org.transiq.study.Study;

/** The kind of an option's value, and the Java methods that receive it. Only {@link Option} may set one up. */
public final class Binding {
    private final Map<Class<?>, BiFunction<Object, OptionValue, Object>> setters = new HashMap<>();
    private @Nullable Function<Options, Object> fromOptions;
    private boolean repeats;
    private List<String> javaNames = List.of();
    private List<String> choices = List.of();

    private Binding() {}

    /** For an option that is read by name: it concerns only the front end, or shares a Java method with others. */
    static Binding none() {
        return new Binding();
    }

    static <T> Binding study(Function<OptionValue, T> kind, BiFunction<Study, T, Study> with) {
        return none().set(Study.class, kind, with);
    }

    static <T> Binding request(Function<OptionValue, T> kind, BiFunction<Request, T, Request> with) {
        return none().set(Request.class, kind, with);
    }

    /** For a value that a request stores and passes on to its query. */
    static <T> Binding query(
            Function<OptionValue, T> kind, BiFunction<Request, T, Request> with, BiFunction<Query, T, Query> pass) {
        return request(kind, with).set(Query.class, kind, pass);
    }

    /** For a value that a request stores, and that replaces the one in the caller's options. */
    static <T> Binding options(
            Function<OptionValue, T> kind,
            BiFunction<Request, T, Request> with,
            BiFunction<Options, T, Options> pass,
            Function<Options, Object> get) {
        Binding binding = request(kind, with).set(Options.class, kind, pass);
        binding.fromOptions = get;
        return binding;
    }

    Binding repeated() {
        repeats = true;
        return this;
    }

    Binding named(String... methods) {
        javaNames = List.of(methods);
        return this;
    }

    Binding offering(Object... values) {
        choices = Stream.of(values).map(Object::toString).toList();
        return this;
    }

    /** Gives a value to a study, a request, a query or options. One that does not take it is returned as it is. */
    @SuppressWarnings("unchecked") // a setter returns the class under which it is kept
    <S> S apply(S target, OptionValue value) {
        BiFunction<Object, OptionValue, Object> setter = setters.get(target.getClass());
        return setter == null ? target : (S) setter.apply(target, value);
    }

    /** Returns the value that the options hold, as a text that reads back exactly. */
    public Optional<String> valueIn(Options options) {
        Object value = fromOptions == null ? null : fromOptions.apply(options);
        if (value instanceof OptionalDouble number) {
            return number.stream().mapToObj(Numbers::format).findAny();
        }
        return Optional.ofNullable(value).map(v -> v instanceof Double number ? Numbers.format(number) : v.toString());
    }

    /** Tells whether each use on a command line adds a value. Otherwise the last use counts. */
    public boolean repeats() {
        return repeats;
    }

    /** Returns the values that a shell may offer; none where it should offer files. */
    public List<String> choices() {
        return choices;
    }

    boolean setsOptions() {
        return fromOptions != null;
    }

    List<String> javaNames() {
        return javaNames;
    }

    private <S, T> Binding set(Class<S> type, Function<OptionValue, T> kind, BiFunction<S, T, S> with) {
        setters.put(type, (target, value) -> with.apply(type.cast(target), kind.apply(value)));
        return this;
    }
}
