package org.transiq.formats.internal.question;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.Schedule;
import org.transiq.core.Value;
import org.transiq.core.internal.Quotes;
import org.transiq.core.internal.TextCursor;
import org.transiq.core.internal.schedule.Curves;
import org.transiq.formats.internal.expression.Folder;
import org.transiq.formats.internal.expression.Operator;
import org.transiq.formats.internal.expression.Place;
import org.transiq.formats.internal.expression.ScheduleFunction;
import org.transiq.formats.internal.expression.Term;
import org.transiq.formats.internal.expression.TermCompiler;
import org.transiq.formats.internal.expression.Type;

/**
 * Reads the value of a parameter as arithmetic on numbers, schedules, names and the time. It makes the same terms as a
 * model file, but all numbers are doubles, and a power binds tighter than a minus sign.
 */
public final class ValueReader {
    private static final String TIME = "t";
    /** A name may hold any sign, as a column of a points file may; only then does it reach to the next separator. */
    private static final Pattern ODD_NAME = Pattern.compile("[^\\s()\\[\\],=]++");

    private static final Pattern WORD =
            Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)[eE][+-]?+\\d++[\\p{L}\\w.]*+|[\\p{L}\\w.]++");

    private final String parameter;
    private final String text;
    private final TextCursor cursor;
    private final CompoundValues compound;
    private final Names names;
    private final Limits limits;
    private final Place place;
    private final List<Schedule> schedules = new ArrayList<>();
    private int depth;

    /** What names stand for. */
    @FunctionalInterface
    public interface Names {
        /** Returns the value of a name; null if it has none. */
        @Nullable
        Value get(String name);
    }

    private ValueReader(String parameter, String text, Names names, Limits limits) {
        this.parameter = parameter;
        this.text = text;
        this.names = names;
        this.limits = limits;
        cursor = new TextCursor("parameter " + parameter + ": ", text);
        compound = new CompoundValues(parameter, cursor, limits);
        place = new Place("parameter " + parameter, 1, 1);
    }

    public static Value read(String parameter, String text, Names names, Limits limits) {
        ValueReader reader = new ValueReader(parameter, text, names, limits);
        Value value = reader.value();
        reader.cursor.expectEnd();
        return value;
    }

    /** Returns a number as a value that a sensitivity can be taken by. */
    public static Value knob(String name, double number) {
        return Value.of(Curves.knob(name, number));
    }

    /** Returns the words of a text that could be names, both with and without any signs in them. */
    public static Stream<String> namesIn(String text) {
        return Stream.of(WORD, ODD_NAME)
                .flatMap(pattern -> pattern.matcher(text).results())
                .filter(word -> !isCall(text, word.end()))
                .map(MatchResult::group)
                .filter(word -> literal(word).isEmpty())
                .distinct();
    }

    private static boolean isCall(String text, int end) {
        int next = end;
        while (next < text.length() && Character.isWhitespace(text.charAt(next))) {
            next++;
        }
        return text.startsWith("(", next);
    }

    private static OptionalDouble literal(String word) {
        boolean truth = word.equalsIgnoreCase("true");
        return truth || word.equalsIgnoreCase("false") ? OptionalDouble.of(truth ? 1 : 0) : Numbers.parse(word);
    }

    private Value value() {
        if (cursor.take('[')) {
            limits.require(Limits.Kind.NESTING, ++depth, "parameter " + parameter);
            List<Value> values = cursor.take(']') ? List.of() : cursor.listUpTo(']', this::value);
            depth--;
            return compound.list(values);
        }
        Matcher word = at(ODD_NAME);
        boolean alone = word != null && (word.end() == text.length() || ",]".indexOf(text.charAt(word.end())) >= 0);
        Value named = word != null && alone ? names.get(word.group()) : null;
        if (word != null && named != null) {
            cursor.position = word.end();
            return named;
        }
        return valueOf(sum());
    }

    private Value valueOf(Term term) {
        if (term.usesTime) {
            return Value.of(ScheduleFunction.of(term, schedules));
        }
        double number = TermCompiler.constant(term);
        if (Double.isNaN(number)) {
            throw cursor.error("the value is undefined, as 0/0 is,");
        }
        return Value.of(number);
    }

    private Term sum() {
        List<Term> terms = new ArrayList<>(List.of(product()));
        for (boolean minus; (minus = cursor.take('-')) || cursor.take('+'); ) {
            terms.add(minus ? apply(Operator.NEGATE, product()) : product());
        }
        return terms.size() == 1 ? terms.get(0) : Folder.apply(place, Operator.SUM, Type.DOUBLE, terms);
    }

    private Term product() {
        Term term = signed();
        for (boolean divides; (divides = cursor.take('/')) || cursor.take('*'); ) {
            term = apply(divides ? Operator.DIVIDE : Operator.PRODUCT, term, signed());
        }
        return term;
    }

    /** Every recursion but that of lists passes through here. */
    private Term signed() {
        limits.require(Limits.Kind.NESTING, ++depth, "parameter " + parameter);
        Term term;
        if (cursor.take('-')) {
            term = apply(Operator.NEGATE, signed());
        } else if (cursor.take('+')) {
            term = signed();
        } else {
            Term base = atom();
            term = cursor.take('^') ? apply(Operator.POWER, base, signed()) : base;
        }
        depth--;
        return term;
    }

    private Term atom() {
        if (cursor.take('(')) {
            Term inner = sum();
            cursor.expect(')');
            return inner;
        }
        Matcher odd = at(ODD_NAME);
        Matcher word = odd != null && names.get(odd.group()) != null ? odd : at(WORD);
        if (word == null) {
            throw cursor.error("expected a number");
        }
        String name = word.group();
        if (isCall(text, word.end())) {
            cursor.position = word.end();
            cursor.expect('(');
            return call(name.toLowerCase(Locale.ROOT), cursor.listUpTo(')', this::sum));
        }
        Value value = literal(name).isPresent() ? Value.of(literal(name).getAsDouble()) : names.get(name);
        if (value == null && !name.equals(TIME)) {
            throw cursor.error("'" + Quotes.abridge(name) + "' is neither a number nor set nor varied");
        }
        if (value != null && !value.isNumber() && !value.isSchedule()) {
            throw cursor.error("'" + name + "' is a list or a matrix, and not a number,");
        }
        cursor.position = word.end();
        return term(value == null ? Value.of(Curves.time()) : value);
    }

    private Term call(String function, List<Term> arguments) {
        Term first = arguments.get(0);
        int count = arguments.size();
        int most = function.equals("exp") || function.equals("sqrt") ? 1 : 2;
        if (count > most && List.of("exp", "sqrt", "log").contains(function)) {
            throw cursor.error(function + " takes " + (most == 1 ? "one argument" : "a number and perhaps a base")
                    + ", not " + count + " arguments,");
        }
        return switch (function) {
            case "exp" -> apply(Operator.EXP, first);
            case "sqrt" -> apply(Operator.POWER, first, term(Value.of(0.5)));
            case "log" -> apply(Operator.LOG, first, count == 1 ? term(Value.of(Math.E)) : arguments.get(1));
            case "min", "max" ->
                count == 1
                        ? first
                        : apply(function.equals("min") ? Operator.MIN : Operator.MAX, arguments.toArray(Term[]::new));
            default ->
                term(compound.schedule(
                        function, arguments.stream().map(this::valueOf).toList()));
        };
    }

    private Term term(Value value) {
        if (value.isNumber()) {
            return Term.literal(place, Type.DOUBLE, value.number());
        }
        schedules.add(value.schedule());
        return Term.leaf(place, Operator.SCHEDULE, Type.DOUBLE, schedules.size() - 1);
    }

    private Term apply(Operator operator, Term... operands) {
        Term term = Folder.apply(place, operator, Type.DOUBLE, List.of(operands));
        place.requireNesting(term.depth, limits);
        return term;
    }

    private @Nullable Matcher at(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(cursor.skipSpace(), text.length());
        return matcher.lookingAt() ? matcher : null;
    }
}
