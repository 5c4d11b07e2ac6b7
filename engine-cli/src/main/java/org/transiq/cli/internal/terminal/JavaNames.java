package org.transiq.cli.internal.terminal;

import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.transiq.core.Limits;
import org.transiq.study.internal.request.Option;

/** The engine's messages name Java methods, such as {@code Options.withStep}; a command's user needs the flags. */
public final class JavaNames {
    private static final Pattern CALL =
            Pattern.compile("\\b(Options|SheetOptions|Query|Simulator|InputFile|Parameters|Limits|Request|Study"
                    + "|Staffing|ForecastFile)"
                    + "(\\.\\w+)(?:\\(([^()]*)\\))?");

    private JavaNames() {}

    /** Turns {@code Type.withX} into the flag of its option, and {@code Type.withX(ARG)} into {@code flag ARG}. */
    public static String toFlags(String message) {
        return CALL.matcher(message).replaceAll(call -> Matcher.quoteReplacement(flags(call)));
    }

    private static String flags(MatchResult call) {
        for (Limits.Kind limit : Limits.Kind.values()) {
            if (call.group().equals("Limits.with(" + limit + ")")) {
                return limit.option();
            }
        }
        String flags = Stream.of(Option.values())
                .filter(option -> option.javaNames().stream().anyMatch(name -> name.endsWith(call.group(2))))
                .map(option -> option == Option.PARAMETER ? "-p" : option.toString())
                .collect(Collectors.joining(" and "));
        String argument = call.group(3);
        if (flags.isEmpty() || argument == null) {
            return flags.isEmpty() ? call.group() : flags;
        }
        boolean constant = flags.equals(Option.METHOD.toString());
        return flags + " " + (constant ? argument.toLowerCase(Locale.ROOT).replace('_', '-') : argument);
    }
}
