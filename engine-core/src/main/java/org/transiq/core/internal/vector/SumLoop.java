package org.transiq.core.internal.vector;

/** One of the {@link Sums}, in plain code until its vector code is compiled. */
final class SumLoop extends Warmup {
    static final Sums PLAIN = new PlainSums();

    private static final int SOURCES = 5;

    private final Kind kind;
    private double[][] samples = {};

    enum Kind {
        COMBINE_TWICE,
        DISTANCE,
        DOT,
        SPARSE_DOT,
        MOMENTS
    }

    /** Loading this class loads the Vector API, which takes longer than a small job. */
    static final class Simd {
        static final Sums SUMS = load();

        private Simd() {}

        private static Sums load() {
            try {
                return Class.forName(Sums.class.getPackageName() + ".SimdSums")
                        .asSubclass(Sums.class)
                        .getDeclaredConstructor()
                        .newInstance();
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("cannot load the vector operations", e);
            }
        }
    }

    SumLoop(Kind kind) {
        this.kind = kind;
    }

    Sums sumsFor(int multiplyAdds) {
        return isReadyFor(multiplyAdds) ? Simd.SUMS : PLAIN;
    }

    @Override
    protected void exercise(boolean vector, int call) {
        if (samples.length == 0) {
            samples = new double[SOURCES][SAMPLE];
        }
        Sums sums = vector ? Simd.SUMS : PLAIN;
        int to = call % 6 * 4 * VectorSupport.lanes() % SAMPLE;
        // Results are stored, or the compiler would drop the twin, which no vector loop could then match.
        switch (kind) {
            case COMBINE_TWICE -> sums.combineTwice(samples, samples, samples, call % SOURCES, 0, to);
            case DISTANCE -> samples[2][0] = sums.distance(samples[0], samples[1], 1, 0, to);
            case DOT -> samples[2][0] = sums.dot(samples[0], 0, to, samples[1], 0);
            case SPARSE_DOT ->
                samples[2][0] =
                        sums.sparseDot(samples[0], 0, new int[call % SOURCES * SparseWeights.GROUP], samples[1]);
            case MOMENTS -> sums.moments(samples[0], 0, to, samples[1], 0);
        }
    }
}
