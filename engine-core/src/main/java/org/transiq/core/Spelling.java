package org.transiq.core;

import java.util.Collection;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds what a mistyped name may have meant. */
final class Spelling {
    private static final int MOST_LISTED = 16;
    private static final int LONGEST_COMPARED = 100;

    private Spelling() {}

    static String advice(String name, Collection<String> known) {
        if (known.isEmpty()) {
            return "; there are none";
        }
        String list = known.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                + (known.size() > MOST_LISTED ? ", ..." : "");
        return known.stream()
                .min(Comparator.comparingInt(candidate -> distance(name, candidate)))
                .filter(nearest -> distance(name, nearest) <= Math.max(2, name.length() / 2))
                .map(nearest -> "; did you mean '" + nearest + "'? Known: " + list)
                .orElse("; known: " + list);
    }

    private static int distance(String first, String second) {
        if (Math.max(first.length(), second.length()) > LONGEST_COMPARED) {
            return Integer.MAX_VALUE;
        }
        int[] row = IntStream.rangeClosed(0, second.length()).toArray();
        for (int i = 0; i < first.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < second.length(); j++) {
                boolean same = Character.toLowerCase(first.charAt(i)) == Character.toLowerCase(second.charAt(j));
                int replaced = diagonal + (same ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replaced, 1 + Math.min(diagonal, row[j]));
            }
        }
        return row[second.length()];
    }
}
