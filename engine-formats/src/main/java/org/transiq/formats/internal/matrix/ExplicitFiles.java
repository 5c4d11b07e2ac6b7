package org.transiq.formats.internal.matrix;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.internal.Quotes;
import org.transiq.formats.internal.file.TextFile;
import org.transiq.formats.internal.file.Unpacking;

/** Reads PRISM's explicit files: a {@code .tra} file and its companions. */
public final class ExplicitFiles {
    private static final Pattern COMPANION = Pattern.compile("\\.(?:sta|lab)|([1-9]\\d{0,3})?\\.[st]rew");
    private static final Pattern DECLARATION = Pattern.compile("\\G\\s*+(\\d{1,9})\\s*+=\\s*+\"([^\"]++)\"");

    private ExplicitFiles() {}

    /** Returns the companions that lie beside a {@code .tra} file, sorted by name. */
    public static List<Path> companions(Path transitions) {
        String stem = stem(Unpacking.plainName(String.valueOf(transitions.getFileName())));
        try (Stream<Path> siblings = Files.list(transitions.toAbsolutePath().getParent())) {
            return siblings.map(path -> String.valueOf(path.getFileName()))
                    .filter(name -> isCompanion(Unpacking.plainName(name), stem, transitions))
                    .filter(name -> name.equals(Unpacking.plainName(name))
                            || !Files.exists(transitions.resolveSibling(Unpacking.plainName(name))))
                    .sorted()
                    .map(transitions::resolveSibling)
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            throw new InputException("cannot look for the companions of " + transitions + ": " + e.getMessage(), e);
        }
    }

    /** Beside m.tra, m2.srew is the second reward structure, unless it belongs to m2.tra. */
    private static boolean isCompanion(String name, String stem, Path transitions) {
        return name.startsWith(stem)
                && companion(stem, name).matches()
                && (stem(name).equals(stem)
                        || Stream.of(".tra", ".tra.gz")
                                .noneMatch(ending -> Files.exists(transitions.resolveSibling(stem(name) + ending))));
    }

    public static ExplicitChain read(List<TextFile> files, Options options) {
        TextFile file = files.get(0);
        Lines lines = new Lines(file);
        lines.require("states lines");
        if (lines.words().size() > 2 && lines.words().stream().allMatch(word -> word.matches("\\d+"))) {
            throw lines.error("expected 'states lines'; three counts mean an MDP, and only CTMCs and DTMCs are read");
        }
        lines.requireWords(2, 2, "states lines");
        lines.requireRoomFor(lines.count(1), 3);
        RateRows.Builder builder =
                new RateRows.Builder(file, lines.number(), lines.count(0), lines.count(1), false, options.limits());
        int states = builder.states();
        int[] lineOfState = new int[states];
        lines.forEach((long) lines.count(1), options, () -> {
            lines.requireWords(3, 4, "source target rate");
            int source = lines.state(lines.words().get(0), 0, states);
            int target = lines.state(lines.words().get(1), 0, states);
            double rate = lines.value(2);
            if (rate < (source == target ? -RateRows.RESIDUE : 0)) {
                throw lines.error("the rate " + Numbers.format(rate) + " is negative"
                        + (source == target
                                ? "; a .tra file holds rates, not a generator, so leave the diagonal out"
                                : ""));
            }
            if (lines.words().size() == 4 && Numbers.parse(lines.words().get(3)).isPresent()) {
                throw lines.expected("source target rate action");
            }
            lineOfState[source] = lines.number();
            builder.add(source, target, Math.max(0, rate));
        });
        RateRows rows = builder.build();

        StateTable table = StateTable.numbers(states);
        Map<String, BitSet> labels = Map.of();
        RewardFiles rewards = new RewardFiles(rows, options);
        for (TextFile other : files.subList(1, files.size())) {
            switch (TextFile.extension(other.name())) {
                case "sta" -> table = StateTable.read(other, states, options);
                case "lab" -> labels = labels(other, states, options);
                case "srew", "trew" -> rewards.read(other, position(file, other));
                default -> throw other.error("this is no companion of " + file.name());
            }
        }
        ChainKind kind = ChainKind.declaredIn(lines.comments())
                .orElseGet(() -> ChainKind.inferred(rows, ChainKind.PRESUMED_DISCRETE));
        return new ExplicitChain(
                file.name(), rows, kind, state -> lineOfState[state], table, labels, rewards.all(), rewards.shared());
    }

    private static Map<String, BitSet> labels(TextFile file, int states, Options options) {
        Lines lines = new Lines(file);
        String form = "0=\"init\" 1=\"deadlock\"";
        lines.require(form);
        Map<String, BitSet> byName = new LinkedHashMap<>();
        Map<String, BitSet> byNumber = new HashMap<>();
        int end = 0;
        for (Matcher declared = DECLARATION.matcher(lines.text()); declared.find(); end = declared.end()) {
            BitSet members = new BitSet();
            if (byNumber.put(declared.group(1), members) != null
                    || byName.put(Quotes.printable(declared.group(2)), members) != null) {
                throw lines.error("the label " + Quotes.of(declared.group().strip()) + " repeats a number or a name");
            }
        }
        if (end < lines.text().length()) {
            throw lines.expected(form);
        }
        Limits.requireMemory(byName.size() * (states / 4.0), file.name());
        while (lines.next()) {
            options.checkCancelled();
            int colon = lines.text().indexOf(':');
            if (colon < 0) {
                throw lines.expected("state: label label");
            }
            int state = lines.state(lines.text().substring(0, colon).strip(), 0, states);
            for (String number : lines.text().substring(colon + 1).strip().split("\\s+", -1)) {
                BitSet members = byNumber.get(number);
                if (members != null) {
                    members.set(state);
                } else if (!number.isEmpty()) {
                    throw lines.error("the first line declares no label with the number " + Quotes.of(number));
                }
            }
        }
        return byName;
    }

    /** Returns the number in the name of a reward file; 0 if it has none. */
    private static int position(TextFile transitions, TextFile rewards) {
        String stem = stem(transitions.name());
        Matcher name = companion(rewards.name().startsWith(stem) ? stem : "", rewards.name());
        return name.matches() && name.group(1) != null ? Integer.parseInt(name.group(1)) : 0;
    }

    private static Matcher companion(String stem, String name) {
        return COMPANION.matcher(name.substring(stem.length()).toLowerCase(Locale.ROOT));
    }

    private static String stem(String name) {
        return name.substring(0, name.lastIndexOf('.'));
    }
}
