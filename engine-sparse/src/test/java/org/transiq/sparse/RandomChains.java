package org.transiq.sparse;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.transiq.core.Schedule;

/** Seeded random generators of the kinds that exercise each form of the kernel, and a plain CSR reference. */
final class RandomChains {
    enum Kind {
        /** Long stretches of like rows, with stencils of every width. */
        STRUCTURED,
        /** A few diagonals whose rates all differ. */
        DIAGONALS,
        /** A narrow band with holes. */
        BANDED,
        UNSTRUCTURED,
        /** Stretches of all the others. */
        MIXED
    }

    private RandomChains() {}

    /** Returns a chain in which about half of the transitions follow the schedule. */
    static Chain of(Kind kind, int size, long seed, Schedule schedule) {
        ModelBuilder model = Model.continuous().includeAll();
        Variable x = model.variable("x", 0, size - 1);
        int stretch = 1 + new SplittableRandom(seed).nextInt(900);
        int band = 1 + new SplittableRandom(~seed).nextInt(700);
        model.transitions((state, moves) -> {
            int row = state.get(x);
            SplittableRandom shared = new SplittableRandom(seed + row / stretch);
            SplittableRandom own = new SplittableRandom(31 * seed - row);
            Kind local = kind == Kind.MIXED ? Kind.values()[shared.nextInt(4)] : kind;
            for (int term = shared.nextInt(10); term > 0; term--) {
                int offset =
                        switch (local) {
                            case BANDED -> own.nextInt(-6, 7);
                            case UNSTRUCTURED -> own.nextInt(size) - row;
                            default -> shared.nextInt(-band, band + 1) >> shared.nextInt(8);
                        };
                double rate = (local == Kind.STRUCTURED ? shared : own).nextDouble();
                if (row + offset >= 0 && row + offset < size) {
                    moves.set(x, row + offset);
                    moves.emit(rate, term % 2 == 0 ? schedule : Schedule.ONE);
                }
            }
        });
        model.mean("mean", x).mean("falling", s -> size - s.get(x)).probability("odd", s -> s.get(x) % 2 == 1);
        return model.build().explore();
    }

    static double[] distribution(int size, long seed) {
        double[] weights = new SplittableRandom(seed).doubles(size).toArray();
        double total = DoubleStream.of(weights).sum();
        return DoubleStream.of(weights).map(weight -> weight / total).toArray();
    }

    /** Textbook RK4 on the chain's list of transitions, with none of the engine's machinery. */
    static double[] plainRk4(Chain chain, double[] initial, double h, int steps) {
        double[] p = initial;
        for (int step = 0; step < steps; step++) {
            double[] k1 = derivative(chain, step * h, p);
            double[] k2 = derivative(chain, (step + 0.5) * h, plus(p, h / 2, k1));
            double[] k3 = derivative(chain, (step + 0.5) * h, plus(p, h / 2, k2));
            double[] k4 = derivative(chain, (step + 1) * h, plus(p, h, k3));
            p = plus(p, h / 6, plus(plus(k1, 1, k4), 2, plus(k2, 1, k3)));
        }
        return p;
    }

    static double distance(double[] first, double[] second) {
        return IntStream.range(0, first.length)
                .mapToDouble(i -> Math.abs(first[i] - second[i]))
                .sum();
    }

    private static double[] derivative(Chain chain, double time, double[] p) {
        double[] slope = new double[p.length];
        chain.forEachTransition(time, (source, target, rate) -> {
            slope[source] -= rate * p[source];
            slope[target] += rate * p[source];
        });
        return slope;
    }

    private static double[] plus(double[] first, double factor, double[] second) {
        double[] sum = new double[first.length];
        Arrays.setAll(sum, i -> first[i] + factor * second[i]);
        return sum;
    }
}
