package org.transiq.formats.internal.sheet;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Matches the headers that people write with the names that a model knows. */
public final class ColumnNames {
    private static final int LONGEST = 200;
    private static final Pattern UNIT = Pattern.compile("[(\\[][^()\\[\\]]*+[)\\]]$");

    private final Collection<String> known;
    private final Map<String, List<String>> byKey;

    ColumnNames(Collection<String> known) {
        this.known = known;
        byKey = known.stream().distinct().collect(Collectors.groupingBy(ColumnNames::key));
    }

    Collection<String> known() {
        return known;
    }

    /** Returns the names that a header may mean: itself, or else those that differ only in case and punctuation. */
    List<String> meanings(String header) {
        List<String> alike = header.length() > LONGEST ? List.of() : byKey.getOrDefault(key(header), List.of());
        String bare = withoutUnit(header);
        return alike.contains(bare) ? List.of(bare) : alike;
    }

    /** Tells whether a header is a slip of the keys away from a known name. */
    boolean isNearMiss(String header) {
        String key = header.length() > LONGEST ? "" : key(header);
        return !key.isEmpty()
                && byKey.keySet().stream().anyMatch(name -> {
                    int longer = Math.max(name.length(), key.length());
                    return longer > 1 && isWithin(key, name, longer < 6 ? 1 : 2);
                });
    }

    static boolean hasUnit(String header) {
        return !withoutUnit(header).equals(header);
    }

    /** Returns a header's letters and digits in lower case, without a unit, and with Greek rates spelt out. */
    static String key(String header) {
        StringBuilder key = new StringBuilder();
        withoutUnit(header).toLowerCase(Locale.ROOT).codePoints().forEach(c -> {
            switch (c) {
                case '\u03BB' -> key.append("lambda");
                case '\u03BC', '\u00B5' -> key.append("mu");
                case '\u03B8' -> key.append("theta");
                default -> key.append(Character.isLetterOrDigit(c) ? Character.toString(c) : "");
            }
        });
        return key.toString();
    }

    private static String withoutUnit(String header) {
        if (header.length() > LONGEST) {
            return header;
        }
        return (header.endsWith(")") || header.endsWith("]")
                        ? UNIT.matcher(header).replaceFirst("")
                        : header)
                .strip();
    }

    /** Tells whether that many insertions, deletions, replacements or swaps turn one word into the other. */
    private static boolean isWithin(String first, String second, int edits) {
        int same = Arrays.mismatch(first.toCharArray(), second.toCharArray());
        if (same < 0 || same == first.length() || same == second.length()) {
            return Math.abs(first.length() - second.length()) <= edits;
        }
        String a = first.substring(same);
        String b = second.substring(same);
        boolean swapped = a.length() > 1 && b.length() > 1 && a.charAt(0) == b.charAt(1) && a.charAt(1) == b.charAt(0);
        return edits > 0
                && (isWithin(a.substring(1), b, edits - 1)
                        || isWithin(a, b.substring(1), edits - 1)
                        || isWithin(a.substring(1), b.substring(1), edits - 1)
                        || (swapped && isWithin(a.substring(2), b.substring(2), edits - 1)));
    }
}
