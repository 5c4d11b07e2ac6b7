package org.transiq.formats.internal.question;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.Schedule;
import org.transiq.core.Value;
import org.transiq.core.internal.Quotes;
import org.transiq.core.internal.ValueParser;
import org.transiq.core.internal.schedule.Curves;
import org.transiq.formats.internal.expression.Folder;
import org.transiq.formats.internal.expression.Operator;
import org.transiq.formats.internal.expression.Place;
import org.transiq.formats.internal.expression.Term;
import org.transiq.formats.internal.expression.TermCompiler;
import org.transiq.formats.internal.expression.Type;
import org.transiq.formats.internal.prism.ScheduleFunction;

/**
 * Reads the value of a parameter as arithmetic on numbers, schedules, names and the time. It makes the same terms as a
 * model file, but all numbers are doubles, and a power binds tighter than a minus sign.
 */
public final class ValueReader {
    private static final String TIME = "t";
    private static final List<String> FUNCTIONS =
            List.of("exp", "log", "sqrt", "min", "max", "pulse", "steps", "ramp", "sine", "repeat");

    /** A name may hold any sign, as a column of a points file may; only then does it reach to the next separator. */
    private static final Pattern ODD_NAME = Pattern.compile("[^\\s()\\[\\],=]++");

    private static final Pattern WORD =
            Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)[eE][+-]?+\\d++[\\p{L}\\w.]*+|[\\p{L}\\w.]++");

    private final String parameter;
    private final String text;
    private final Names names;
    private final Limits limits;
    private final Place place;
    private final List<Schedule> schedules = new ArrayList<>();
    private int position;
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
        place = new Place("parameter " + parameter, 1, 1);
    }

    public static Value read(String parameter, String text, Names names, Limits limits) {
        ValueReader reader = new ValueReader(parameter, text, names, limits);
        Value value = reader.value();
        if (reader.skipSpace() < text.length()) {
            throw reader.error("unexpected '" + text.charAt(reader.position) + "'");
        }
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
        if (take('[')) {
            limits.require(Limits.Kind.NESTING, ++depth, "parameter " + parameter);
            List<Value> values = take(']') ? List.of() : listUpTo(']', this::value);
            if (values.stream().anyMatch(Value::isSchedule)) {
                throw error("a list takes numbers, which neither move nor have a sensitivity,");
            }
            String items = joined(values);
            depth--;
            return plain("[" + items + "]");
        }
        Matcher word = at(ODD_NAME);
        boolean alone = word != null && (word.end() == text.length() || ",]".indexOf(text.charAt(word.end())) >= 0);
        Value named = word != null && alone ? names.get(word.group()) : null;
        if (word != null && named != null) {
            position = word.end();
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
            throw error("the value is undefined, as 0/0 is,");
        }
        return Value.of(number);
    }

    private Term sum() {
        List<Term> terms = new ArrayList<>(List.of(product()));
        for (boolean minus; (minus = take('-')) || take('+'); ) {
            terms.add(minus ? apply(Operator.NEGATE, product()) : product());
        }
        return terms.size() == 1 ? terms.get(0) : Folder.apply(place, Operator.SUM, Type.DOUBLE, terms);
    }

    private Term product() {
        Term term = signed();
        for (boolean divides; (divides = take('/')) || take('*'); ) {
            term = apply(divides ? Operator.DIVIDE : Operator.PRODUCT, term, signed());
        }
        return term;
    }

    /** Every recursion but that of lists passes through here. */
    private Term signed() {
        limits.require(Limits.Kind.NESTING, ++depth, "parameter " + parameter);
        Term term;
        if (take('-')) {
            term = apply(Operator.NEGATE, signed());
        } else if (take('+')) {
            term = signed();
        } else {
            Term base = atom();
            term = take('^') ? apply(Operator.POWER, base, signed()) : base;
        }
        depth--;
        return term;
    }

    private Term atom() {
        if (take('(')) {
            Term inner = sum();
            expect(')');
            return inner;
        }
        Matcher odd = at(ODD_NAME);
        Matcher word = odd != null && names.get(odd.group()) != null ? odd : at(WORD);
        if (word == null) {
            throw error("expected a number");
        }
        String name = word.group();
        if (isCall(text, word.end())) {
            position = word.end();
            expect('(');
            return call(name.toLowerCase(Locale.ROOT), listUpTo(')', this::sum));
        }
        Value value = literal(name).isPresent() ? Value.of(literal(name).getAsDouble()) : names.get(name);
        if (value == null && !name.equals(TIME)) {
            throw error("'" + Quotes.abridge(name) + "' is neither a number nor set nor varied");
        }
        if (value != null && !value.isNumber() && !value.isSchedule()) {
            throw error("'" + name + "' is a list or a matrix, and not a number,");
        }
        position = word.end();
        return term(value == null ? Value.of(Curves.time()) : value);
    }

    private Term call(String function, List<Term> arguments) {
        Term first = arguments.get(0);
        int count = arguments.size();
        int most = function.equals("exp") || function.equals("sqrt") ? 1 : 2;
        if (count > most && List.of("exp", "sqrt", "log").contains(function)) {
            throw error(function + " takes " + (most == 1 ? "one argument" : "a number and perhaps a base") + ", not "
                    + count + " arguments,");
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
                term(schedule(function, arguments.stream().map(this::valueOf).toList()));
        };
    }

    private Value schedule(String kind, List<Value> arguments) {
        if (!FUNCTIONS.contains(kind)) {
            throw new InputException("parameter " + parameter + ": "
                    + InputException.unknown("schedule or function", Quotes.abridge(kind), FUNCTIONS)
                            .getMessage());
        }
        boolean repeats = kind.equals("repeat") && arguments.size() == 2;
        int[] moving = IntStream.range(0, arguments.size())
                .filter(i -> !arguments.get(i).isNumber())
                .toArray();
        if (!IntStream.of(moving).allMatch(i -> isLevel(kind, i))) {
            throw error("the times of " + kind + " must be numbers, which neither move nor have a sensitivity,");
        }
        if (repeats) {
            double period = arguments.get(0).number();
            plain("repeat(" + Numbers.format(period) + ",1)"); // Checks the period.
            return Value.of(Schedule.repeat(period, arguments.get(1).schedule()));
        }
        // A schedule is linear in its levels, so each that is no number scales a schedule of its own.
        List<Value> fixed = new ArrayList<>(arguments);
        IntStream.of(moving).forEach(i -> fixed.set(i, Value.of(0)));
        Schedule sum = plain(kind + "(" + joined(fixed) + ")").schedule();
        for (int level : moving) {
            List<Value> unit = new ArrayList<>(fixed);
            IntStream.range(0, unit.size())
                    .filter(i -> isLevel(kind, i))
                    .forEach(i -> unit.set(i, Value.of(i == level ? 1 : 0)));
            sum = sum.plus(arguments
                    .get(level)
                    .schedule()
                    .times(plain(kind + "(" + joined(unit) + ")").schedule()));
        }
        return Value.of(sum);
    }

    private static boolean isLevel(String kind, int position) {
        return (kind.equals("pulse") || kind.equals("sine")) ? position < 2 : position % 2 == 1;
    }

    /** Reads a value without arithmetic. */
    private Value plain(String value) {
        return ValueParser.parse(parameter, value, limits);
    }

    private static String joined(List<Value> values) {
        return values.stream().map(Value::toString).collect(Collectors.joining(","));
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

    private <T> List<T> listUpTo(char closing, Supplier<T> item) {
        List<T> items = new ArrayList<>();
        do {
            items.add(item.get());
        } while (take(','));
        expect(closing);
        return items;
    }

    private @Nullable Matcher at(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(skipSpace(), text.length());
        return matcher.lookingAt() ? matcher : null;
    }

    private boolean take(char expected) {
        boolean found = skipSpace() < text.length() && text.charAt(position) == expected;
        position += found ? 1 : 0;
        return found;
    }

    private void expect(char expected) {
        if (!take(expected)) {
            throw error("expected '" + expected + "'");
        }
    }

    private int skipSpace() {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
        return position;
    }

    private InputException error(String problem) {
        return new InputException("parameter " + parameter + ": " + problem + " at character " + (position + 1)
                + " of '" + Quotes.abridge(text) + "'");
    }
}
