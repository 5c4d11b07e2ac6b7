package org.transiq.formats.internal.question;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.internal.Quotes;
import org.transiq.formats.internal.property.Expressions;
import org.transiq.sparse.Measure;
import org.transiq.sparse.Model;
import org.transiq.sparse.State;

/** Reads measures that are written on the spot, such as {@code late=total(P(n>=8))}. Not thread-safe. */
public final class MeasureReader {
    private static final List<String> FUNCTIONS = List.of("mean", "sd", "P", "quantile", "total", "average");
    private static final Pattern NAMED = Pattern.compile("([^=()]++)=(.*)", Pattern.DOTALL);
    private static final Pattern CALL = Pattern.compile("(\\w++)\\s*+\\((.*)\\)", Pattern.DOTALL);

    private final Model model;
    private final Expressions expressions;

    /** Quantiles of one text share their function, and so their work. */
    private final Map<String, ToDoubleFunction<State>> numbers = new HashMap<>();

    MeasureReader(Model model, Expressions expressions) {
        this.model = model;
        this.expressions = expressions;
    }

    /** Cuts a list at the commas outside brackets and quotes. */
    public static List<String> split(String list) {
        List<String> items = new ArrayList<>();
        int start = 0;
        int depth = 0;
        boolean quoted = false;
        for (int i = 0; i <= list.length(); i++) {
            char next = i < list.length() ? list.charAt(i) : ',';
            quoted ^= next == '"';
            depth += quoted ? 0 : "([".indexOf(next) >= 0 ? 1 : ")]".indexOf(next) >= 0 ? -1 : 0;
            if (i == list.length() || (next == ',' && depth <= 0 && !quoted)) {
                items.add(list.substring(start, i).strip());
                start = i + 1;
            }
        }
        return items;
    }

    /** Tells whether a text is more than a name. */
    static boolean isWritten(String text) {
        return text.contains("(") || text.contains("=");
    }

    Measure read(String text) {
        Matcher named = NAMED.matcher(text);
        return named.matches() ? read(named.group(1).strip(), named.group(2).strip(), true) : read(text, text, true);
    }

    private Measure read(String name, String text, boolean outermost) {
        Matcher call = CALL.matcher(text);
        if (!call.matches()
                || model.measures().stream().anyMatch(own -> own.name().equals(text))) {
            return ofModel(text).named(name);
        }
        String function = call.group(1);
        if (!FUNCTIONS.contains(function)) {
            throw InputException.unknown("function of a measure", function, FUNCTIONS);
        }
        List<String> arguments = split(call.group(2));
        if (arguments.size() != (function.equals("quantile") ? 2 : 1)) {
            throw new InputException("measure " + Quotes.abridge(text) + ": " + function + " takes "
                    + (function.equals("quantile")
                            ? "an expression and a probability, as in quantile(n,0.99)"
                            : "one argument"));
        }
        String first = arguments.get(0);
        String origin = "the argument of measure " + Quotes.abridge(text);
        return switch (function) {
            case "P" -> Measure.probability(name, expressions.condition(origin, first));
            case "mean" -> Measure.mean(name, number(origin, first));
            case "sd" -> {
                Measure variance = Measure.variance(name, number(origin, first));
                yield Measure.of(name, variance.rewards(), means -> Math.sqrt(variance.from(means)));
            }
            case "quantile" ->
                Measure.quantile(
                        name,
                        number(origin, first),
                        Numbers.parse(arguments.get(1))
                                .orElseThrow(() -> new InputException("measure " + name
                                        + " needs a probability, such as 0.99, not " + Quotes.of(arguments.get(1)))));
            default -> {
                if (!outermost) {
                    throw new InputException(
                            "a total or an average cannot stand inside another, as " + Quotes.abridge(text) + " does");
                }
                Measure rate = read(first, first, false);
                yield function.equals("total") ? Measure.total(name, rate) : Measure.average(name, rate);
            }
        };
    }

    private Measure ofModel(String name) {
        List<String> known = model.measures().stream().map(Measure::name).toList();
        if (!known.contains(name)) {
            throw new InputException(Quotes.of(name)
                    + " is no measure of the state; use mean(...), sd(...), P(...), quantile(...), or one of "
                    + String.join(", ", known.subList(0, Math.min(known.size(), 20))));
        }
        return model.measure(name);
    }

    private ToDoubleFunction<State> number(String origin, String text) {
        return numbers.computeIfAbsent(text, key -> expressions.number(origin, text));
    }
}
