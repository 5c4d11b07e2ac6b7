package org.transiq.study.internal.request;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.transiq.core.Numbers;
import org.transiq.core.Value;

/** The text of a start state, in which names that are set or varied may stand for values. Immutable. */
final class Template {
    /** A whole word that names neither a schedule nor a state variable. */
    private static final Pattern WORD = Pattern.compile("(?<![^\\s()\\[\\],=])[^\\s()\\[\\],=]++(?!\\s*+[(=])");

    private final List<String> literals = new ArrayList<>();
    private final List<String> names = new ArrayList<>();

    Template(String text, Set<String> varied) {
        int end = 0;
        for (Matcher word = WORD.matcher(text); word.find(); ) {
            if (varied.contains(word.group())) {
                literals.add(text.substring(end, word.start()));
                names.add(word.group());
                end = word.end();
            }
        }
        literals.add(text.substring(end));
    }

    /** Returns the words of a text that are neither numbers nor truth values. */
    static Stream<String> namesIn(String text) {
        return WORD.matcher(text)
                .results()
                .map(MatchResult::group)
                .filter(word -> Numbers.parse(word).isEmpty())
                .filter(word -> !word.equalsIgnoreCase("true") && !word.equalsIgnoreCase("false"));
    }

    /** Returns the varied names that stand in the text. */
    List<String> names() {
        return Collections.unmodifiableList(names);
    }

    String fill(Map<String, Value> point) {
        StringBuilder text = new StringBuilder(literals.get(0));
        for (int i = 0; i < names.size(); i++) {
            text.append(point.get(names.get(i))).append(literals.get(i + 1));
        }
        return text.toString();
    }
}
