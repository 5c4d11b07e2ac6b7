package org.transiq.models.feedback;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.transiq.core.Limits;
import org.transiq.models.internal.law.Masses;

/** Draws the gaps of each index in constant time, by Walker's alias method. Thread-safe. */
final class GapSamplers {
    private static final int BYTES_PER_VALUE = 24;

    private final Source source;
    private final Map<Integer, Sampler> byIndex = new ConcurrentHashMap<>();
    /** Laws that differ by a shift share their masses, and so their table. */
    private final IdentityHashMap<double[], AliasTable> tables = new IdentityHashMap<>();

    private double bytes;

    /** The sampler of one index. */
    record Sampler(long least, AliasTable table) {
        long draw(SplittableRandom random) {
            return least + table.draw(random);
        }
    }

    GapSamplers(Source source) {
        this.source = source;
    }

    Sampler at(int index) {
        Sampler known = byIndex.get(index);
        return known != null ? known : byIndex.computeIfAbsent(index, this::create);
    }

    private synchronized Sampler create(int index) {
        Masses gap = source.gap(index);
        return new Sampler(gap.first(), tables.computeIfAbsent(gap.masses(), masses -> {
            bytes += (double) BYTES_PER_VALUE * masses.length;
            Limits.requireMemory(2 * bytes, "the simulation, with its laws of gaps,");
            return new AliasTable(masses);
        }));
    }

    /** Columns of equal height, each shared between its own value and one other. */
    static final class AliasTable {
        private final double[] own;
        private final int[] other;

        AliasTable(double[] masses) {
            own = DoubleStream.of(masses).map(mass -> mass * masses.length).toArray();
            other = IntStream.range(0, masses.length).toArray();
            // Short columns are stacked from the front of the array, and tall ones from its back.
            int[] columns = new int[masses.length];
            int shortEnd = 0;
            int tallStart = masses.length;
            for (int column = 0; column < masses.length; column++) {
                columns[own[column] < 1 ? shortEnd++ : --tallStart] = column;
            }
            while (shortEnd > 0 && tallStart < masses.length) {
                int filled = columns[--shortEnd];
                int donor = columns[tallStart];
                other[filled] = donor;
                own[donor] -= 1 - own[filled];
                if (own[donor] < 1) {
                    columns[shortEnd++] = columns[tallStart++];
                }
            }
        }

        int draw(SplittableRandom random) {
            double place = random.nextDouble() * own.length;
            int column = (int) place;
            int alias = other[column];
            return place - column < own[column] ? column : alias;
        }
    }
}
