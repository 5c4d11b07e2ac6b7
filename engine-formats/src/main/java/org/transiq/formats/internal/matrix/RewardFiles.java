package org.transiq.formats.internal.matrix;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.internal.Quotes;
import org.transiq.formats.internal.file.TextFile;
import org.transiq.formats.internal.matrix.ExplicitChain.Rewards;

/** Collects the reward structures in {@code .srew} and {@code .trew} files. */
final class RewardFiles {
    private static final Pattern NAME = Pattern.compile("(?i)reward structure:?+\\s*+\"([^\"]++)\"");

    private final RateRows rows;
    private final Options options;
    private final Map<Integer, Rewards> structures = new TreeMap<>();
    private Optional<String> shared = Optional.empty();

    RewardFiles(RateRows rows, Options options) {
        this.rows = rows;
        this.options = options;
    }

    List<Rewards> all() {
        return List.copyOf(structures.values());
    }

    /** Returns the place and cause, if one reward was applied to several actions. */
    Optional<String> shared() {
        return shared;
    }

    /** Reads a file into the structure at a position; 0 stands for the only one. */
    void read(TextFile file, int position) {
        if (!structures.isEmpty() && structures.containsKey(0) != (position == 0)) {
            throw file.error("some reward files are numbered and some are not; remove those of an earlier export");
        }
        Lines lines = new Lines(file);
        lines.require("states lines");
        lines.requireWords(2, 2, "states lines");
        if (lines.count(0) != rows.states()) {
            throw lines.error("the rewards are for " + Numbers.format(lines.count(0))
                    + " states, but the transitions have " + rows.states());
        }
        Rewards rewards = structure(position, lines);
        boolean ofStates = TextFile.extension(file.name()).equals("srew");
        lines.requireRoomFor(lines.count(1), ofStates ? 2 : 3);
        if (ofStates) {
            readStateRewards(lines, rewards.ofStates());
        } else {
            readTransitionRewards(file, lines, rewards.ofTransitions());
        }
    }

    private Rewards structure(int position, Lines lines) {
        Limits.requireMemory(16.0 * rows.states() * (structures.size() + 1) + 32.0 * rows.entries(), "the rewards");
        Rewards known = structures.computeIfAbsent(
                position, key -> new Rewards(0, "", new double[rows.states()], new double[rows.states()]));
        String name = lines.comments().stream()
                .flatMap(comment -> NAME.matcher(comment).results())
                .findFirst()
                .map((MatchResult match) -> Quotes.printable(match.group(1)))
                .orElse(known.name());
        if (!known.name().isEmpty() && !known.name().equals(name)) {
            throw lines.error("these are the rewards " + Quotes.of(name) + ", but the other file of this number has "
                    + Quotes.of(known.name()));
        }
        Rewards named = new Rewards(Math.max(1, position), name, known.ofStates(), known.ofTransitions());
        structures.put(position, named);
        return named;
    }

    private void readStateRewards(Lines lines, double[] rewards) {
        BitSet listed = new BitSet();
        lines.forEach((long) lines.count(1), options, () -> {
            lines.requireWords(2, 2, "state reward");
            int state = lines.state(lines.words().get(0), 0, rows.states());
            if (listed.get(state)) {
                throw lines.error("state " + state + " is listed twice");
            }
            listed.set(state);
            rewards[state] = lines.value(1);
        });
    }

    /**
     * Where several actions join two states, a single line may be for all of them or, as zeros are left out, for one.
     */
    private void readTransitionRewards(TextFile file, Lines lines, double[] rewardRates) {
        double[] rewards = new double[rows.entries()];
        int[] lineOfEntry = new int[rows.entries()];
        lines.forEach((long) lines.count(1), options, () -> {
            lines.requireWords(3, 4, "source target reward");
            int source = lines.state(lines.words().get(0), 0, rows.states());
            int target = lines.state(lines.words().get(1), 0, rows.states());
            int entry = rows.find(source, target);
            if (entry < 0) {
                throw lines.error("there is no transition from " + source + " to " + target + " to reward");
            }
            for (int end = endOfPair(source, entry); lineOfEntry[entry] > 0; ) {
                if (++entry == end) {
                    throw lines.error("more rewards than transitions lead from " + source + " to " + target);
                }
            }
            lineOfEntry[entry] = lines.number();
            rewards[entry] = lines.value(2);
        });
        for (int source = 0; source < rows.states(); source++) {
            for (int first = rows.start(source); first < rows.start(source + 1); first = endOfPair(source, first)) {
                int end = endOfPair(source, first);
                boolean mean = end == first + 1 || lineOfEntry[first + 1] == 0;
                if (mean && end > first + 1 && rewards[first] != 0 && shared.isEmpty()) {
                    shared = Optional.of(file.name() + ":" + lineOfEntry[first] + ": " + (end - first)
                            + " actions lead from " + source + " to " + rows.target(first)
                            + ", and this reward may be for any of them");
                }
                for (int entry = first; entry < end; entry++) {
                    if (!mean && lineOfEntry[end - 1] == 0 && rows.rate(entry) != rows.rate(first)) {
                        throw file.error(
                                lineOfEntry[first],
                                "only some of the transitions from " + source + " to " + rows.target(first)
                                        + " have a reward; list one for each, with 0 where there is none");
                    }
                    rewardRates[source] += rows.rate(entry) * rewards[mean ? first : entry];
                }
            }
        }
    }

    private int endOfPair(int source, int first) {
        int end = first + 1;
        while (end < rows.start(source + 1) && rows.target(end) == rows.target(first)) {
            end++;
        }
        return end;
    }
}
