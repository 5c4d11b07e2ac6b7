package org.transiq.models.slotted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.sparse.Start;

/** A joint law whose outcomes are stored. Immutable. */
final class ListedLaw implements JointLaw, Arrivals {
    private static final double MASS_TOLERANCE = 1e-9;
    private static final int BYTES_PER_OUTCOME = 100;

    private final List<int[]> outcomes = new ArrayList<>();
    private final double[] probabilities;

    /** Stores a law, scaled to sum to 1. */
    ListedLaw(JointLaw law) {
        DoubleStream.Builder collected = DoubleStream.builder();
        law.forEach((first, second, probability) -> {
            if (outcomes.size() % (1 << 16) == 0) {
                Limits.requireMemory(2.0 * BYTES_PER_OUTCOME * outcomes.size(), "the joint law of the two classes");
            }
            outcomes.add(new int[] {first, second});
            collected.add(probability);
        });
        probabilities = collected.build().toArray();
        double total = DoubleStream.of(probabilities).sum();
        Arrays.setAll(probabilities, outcome -> probabilities[outcome] / total);
    }

    static ListedLaw of(double[][] table) {
        JointLaw law = visitor -> {
            for (int first = 0; first < table.length; first++) {
                for (int second = 0; second < table[first].length; second++) {
                    double probability = table[first][second];
                    if (!(probability >= 0 && probability <= 1)) {
                        throw new InputException("the probability of the arrivals [" + first + "][" + second + "] is "
                                + Numbers.format(probability) + ", but must be between 0 and 1");
                    }
                    if (probability > 0) {
                        visitor.visit(first, second, probability);
                    }
                }
            }
        };
        double total = law.mean((first, second) -> 1);
        if (Math.abs(total - 1) > MASS_TOLERANCE) {
            throw new InputException("the probabilities of the arrivals sum to " + Numbers.format(total) + ", not 1");
        }
        return new ListedLaw(law);
    }

    int size() {
        return probabilities.length;
    }

    int first(int outcome) {
        return outcomes.get(outcome)[0];
    }

    int second(int outcome) {
        return outcomes.get(outcome)[1];
    }

    double probability(int outcome) {
        return probabilities[outcome];
    }

    Start toStart() {
        return Start.of(List.of("u1", "u2"), outcomes, probabilities);
    }

    @Override
    public void forEach(Visitor visitor) {
        for (int outcome = 0; outcome < size(); outcome++) {
            visitor.visit(first(outcome), second(outcome), probabilities[outcome]);
        }
    }

    @Override
    public double lambda1() {
        return mean((first, second) -> first);
    }

    @Override
    public double load() {
        return mean(Double::sum);
    }

    @Override
    public ListedLaw outcomes(double negligible) {
        return this;
    }
}
