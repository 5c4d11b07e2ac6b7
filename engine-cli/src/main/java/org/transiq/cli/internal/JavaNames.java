package org.transiq.cli.internal;

import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.transiq.core.Limits;

/** The engine's messages name Java methods, such as {@code Options.withStep}; a command's user needs the flags. */
public final class JavaNames {
    private static final Pattern NAME =
            Pattern.compile("\\b(?:Options|SheetOptions|Query|Simulator|InputFile|Parameters|Limits|Request|Study)"
                    + "\\.with(\\w*)(?:\\(([^()]*)\\))?");
    private static final Map<String, String> IRREGULAR = Map.of(
            "", "-p",
            "Measures", "--measure",
            "Passage", "--at and --within",
            "Properties", "--property",
            "ScheduleFile", "--schedule",
            "Reduction", "--reduce",
            "FinalObserver", "--save-distribution");

    private JavaNames() {}

    public static String toFlags(String message) {
        return NAME.matcher(message).replaceAll(name -> Matcher.quoteReplacement(flag(name)));
    }

    private static String flag(MatchResult name) {
        String argument = name.group(2);
        if (name.group().startsWith("Limits") && argument != null) {
            return Limits.Kind.valueOf(argument).option();
        }
        String flag = IRREGULAR.getOrDefault(
                name.group(1), "-" + name.group(1).replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT));
        if (argument == null) {
            return flag;
        }
        return flag + " "
                + (flag.equals("--method") ? argument.toLowerCase(Locale.ROOT).replace('_', '-') : argument);
    }
}
