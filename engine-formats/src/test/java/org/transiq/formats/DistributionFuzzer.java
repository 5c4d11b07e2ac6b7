package org.transiq.formats;

import org.transiq.core.Options;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.Model;
import org.transiq.sparse.ModelBuilder;

/** Reads the bytes as a saved distribution, and places it on a small chain. */
public final class DistributionFuzzer {
    private static final Chain CHAIN = square();

    private DistributionFuzzer() {}

    public static void fuzzerTestOneInput(byte[] data) {
        Fuzzing.tolerate(() -> {
            Distribution start =
                    DistributionFile.read(new InputFile("fuzz.csv", data)).resolve(CHAIN, Options.defaults());
            double total = start.probability(state -> true);
            if (!(Math.abs(total - 1) < 1e-5)) {
                throw new AssertionError("the start has mass " + total);
            }
        });
    }

    private static Chain square() {
        ModelBuilder builder = Model.continuous().includeAll();
        builder.variable("x", 0, 3);
        builder.variable("y", -1, 3);
        return builder.build().explore();
    }
}
