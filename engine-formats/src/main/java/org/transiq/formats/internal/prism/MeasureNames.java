package org.transiq.formats.internal.prism;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names of a model file's measures, each list in the order of declaration. */
record MeasureNames(List<String> labels, List<String> rewards, List<String> variables) {
    /** Gives a prefix to each name that clashes with another, or with the time column. */
    static MeasureNames of(Program program) {
        List<String> labels = program.labels().stream().map(Program.Label::name).toList();
        List<String> variables =
                program.variables().stream().map(Program.StateVariable::name).toList();
        List<String> rewards = IntStream.range(0, program.rewards().size())
                .mapToObj(i -> {
                    String name = program.rewards().get(i).name();
                    return name.isEmpty() ? "reward." + (i + 1) : name;
                })
                .toList();
        Map<String, Long> uses = Stream.of(labels, rewards, variables, List.of(program.discrete() ? "k" : "t"))
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(name -> name, HashMap::new, Collectors.counting()));
        return new MeasureNames(
                distinct(labels, "label.", uses),
                distinct(rewards, "reward.", uses),
                distinct(variables, "var.", uses));
    }

    private static List<String> distinct(List<String> names, String prefix, Map<String, Long> uses) {
        List<String> distinct = new ArrayList<>();
        for (String name : names) {
            String chosen = name;
            if (uses.getOrDefault(name, 0L) > 1) {
                // More than once only if a quoted name has a prefix of its own.
                while (uses.putIfAbsent(chosen, 1L) != null) {
                    chosen = prefix + chosen;
                }
            }
            distinct.add(chosen);
        }
        return List.copyOf(distinct);
    }
}
