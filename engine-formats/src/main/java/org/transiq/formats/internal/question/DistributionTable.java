package org.transiq.formats.internal.question;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Result;
import org.transiq.core.Table;
import org.transiq.formats.internal.property.Expressions;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.Model;
import org.transiq.sparse.Observer;
import org.transiq.sparse.State;
import org.transiq.sparse.Variable;

/** Tabulates the joint distribution of some variables, for one distribution after another. Not thread-safe. */
final class DistributionTable implements Observer {
    private static final String PROBABILITY = "probability";

    private final List<String> names;
    private final List<ToDoubleFunction<State>> variables;
    private final boolean timed;
    private final Options options;
    private final Table.Builder table;
    private double rows;

    // The combinations of values in the last chain seen, ascending, and the one of each state.
    private @Nullable Chain chain;
    private double[][] combinations = {};
    private int[] rankOfState = {};

    /** Takes the name of the column of times; none for a steady state. */
    DistributionTable(List<String> time, List<String> names, Expressions expressions, Options options) {
        if (Set.copyOf(names).size() < names.size()) {
            throw new InputException("Request.withDistribution names a variable twice");
        }
        this.names = names;
        this.options = options;
        timed = !time.isEmpty();
        variables = names.stream()
                .map(name -> expressions.number("Request.withDistribution", name))
                .toList();
        Stream<String> headings =
                names.stream().map(name -> time.contains(name) || name.equals(PROBABILITY) ? "var." + name : name);
        table = Table.builder(Stream.of(time.stream(), headings, Stream.of(PROBABILITY))
                .flatMap(part -> part)
                .toList());
    }

    @Override
    public void observe(Distribution distribution) {
        if (!distribution.chain().equals(chain)) {
            rank(distribution.chain());
        }
        double[] masses = new double[combinations.length];
        for (int state = 0; state < rankOfState.length; state++) {
            masses[rankOfState[state]] += distribution.probability(state);
        }
        BitSet shown = shown(masses, distribution.chain().model());
        options.limits().require(Limits.Kind.ROWS, rows += shown.cardinality(), "the table");
        shown.stream()
                .forEach(rank -> (timed ? table.add(distribution.time()) : table)
                        .addAll(combinations[rank])
                        .add(masses[rank]));
    }

    Table toTable(Result run) {
        return table.build(run.accuracy(), run.statistics());
    }

    private void rank(Chain other) {
        chain = other;
        NavigableMap<double[], int[]> ranks = new TreeMap<>(Arrays::compare);
        int[][] ofState = new int[other.size()][];
        for (int index = 0; index < ofState.length; index++) {
            State state = other.state(index);
            double[] values = variables.stream()
                    .mapToDouble(variable -> variable.applyAsDouble(state))
                    .toArray();
            ofState[index] = ranks.computeIfAbsent(values, key -> new int[1]);
        }
        combinations = ranks.keySet().toArray(double[][]::new);
        int next = 0;
        for (int[] rank : ranks.values()) {
            rank[0] = next++;
        }
        rankOfState = Stream.of(ofState).mapToInt(rank -> rank[0]).toArray();
    }

    /** Each unbounded variable ends where the rest is within its share of the tolerance. */
    private BitSet shown(double[] masses, Model model) {
        BitSet shown = new BitSet();
        shown.set(0, masses.length);
        for (Variable variable : model.variables()) {
            int column = names.indexOf(variable.name());
            if (column >= 0 && variable.isUnbounded()) {
                Comparator<Integer> ascending = Comparator.comparingDouble(rank -> combinations[rank][column]);
                hideTail(shown, masses, ascending.reversed());
                if (variable.low() == Integer.MIN_VALUE) {
                    hideTail(shown, masses, ascending);
                }
            }
        }
        return shown;
    }

    private void hideTail(BitSet shown, double[] masses, Comparator<Integer> outermostFirst) {
        List<Integer> order = shown.stream().boxed().sorted(outermostFirst).toList();
        int count = 0;
        for (double rest = 0;
                count < order.size() - 1
                        && (rest += masses[order.get(count)]) <= options.tolerance() / 2 / names.size(); ) {
            count++;
        }
        Integer firstKept = order.get(count);
        order.stream()
                .filter(rank -> outermostFirst.compare(rank, firstKept) < 0)
                .forEach(shown::clear);
    }
}
