package org.transiq.sparse.internal.simulation;

import java.util.Arrays;
import java.util.List;
import org.transiq.sparse.Measure;

/**
 * The means of rewards over runs, and the covariances between those of one measure, at each output time. They are
 * updated in Welford's way, which does not cancel. Not thread-safe.
 */
public final class Tally {
    /** The share of a standard error over which a measure's slope is taken. */
    private static final double PROBE = 0.125;
    /** A reward whose variance is explained up to this share by earlier ones is a combination of them. */
    private static final double DEPENDENT = 1e-14;

    private final List<Measure> measures;
    /** Where each measure's rewards, and the lower triangle of their products, begin within a row. */
    private final int[] firstRewards;

    private final int[] firstProducts;
    private final double[][] means;
    private final double[][] products;
    private final double[] shifts;
    private long runs;

    public Tally(int rows, List<Measure> measures) {
        this.measures = measures;
        firstRewards = new int[measures.size() + 1];
        firstProducts = new int[measures.size() + 1];
        for (int measure = 0; measure < measures.size(); measure++) {
            int count = measures.get(measure).rewards().size();
            firstRewards[measure + 1] = firstRewards[measure] + count;
            firstProducts[measure + 1] = firstProducts[measure] + count * (count + 1) / 2;
        }
        shifts = new double[firstRewards[measures.size()]];
        means = new double[rows][shifts.length];
        products = new double[rows][firstProducts[measures.size()]];
    }

    public static double bytes(int rows, List<Measure> measures) {
        double cells = measures.stream()
                .mapToDouble(measure -> measure.rewards().size())
                .map(count -> count * (count + 3) / 2)
                .sum();
        return rows * (Double.BYTES * cells + 48);
    }

    public long runs() {
        return runs;
    }

    void beginRun() {
        runs++;
    }

    void add(int row, double[] rewards) {
        absorb(row, rewards, 1.0 / runs, (runs - 1.0) / runs);
    }

    /** Adds the runs of another tally. */
    public void merge(Tally other) {
        double share = (double) other.runs / (runs + other.runs);
        for (int row = 0; row < means.length; row++) {
            absorb(row, other.means[row], share, runs * share);
            for (int product = 0; product < products[row].length; product++) {
                products[row][product] += other.products[row][product];
            }
        }
        runs += other.runs;
    }

    public double estimate(int row, int measure) {
        return measures.get(measure).from(meansOf(row, measure));
    }

    /**
     * Returns the standard error by the delta method. The slopes are taken along the columns of the covariance's
     * Cholesky factor, so that the strong correlation of, say, a mean and a mean square causes no cancellation.
     */
    public double standardError(int row, int measure) {
        double variance = 0;
        for (double[] direction : choleskyColumns(row, measure)) {
            double[] above = meansOf(row, measure);
            double[] below = meansOf(row, measure);
            for (int reward = 0; reward < direction.length; reward++) {
                above[reward] += PROBE * direction[reward];
                below[reward] -= PROBE * direction[reward];
            }
            Measure function = measures.get(measure);
            variance += Math.pow((function.from(above) - function.from(below)) / (2 * PROBE), 2);
        }
        return Math.sqrt(variance);
    }

    private void absorb(int row, double[] others, double share, double weight) {
        double[] mean = means[row];
        double[] product = products[row];
        int at = 0;
        for (int measure = 0; measure + 1 < firstRewards.length; measure++) {
            for (int i = firstRewards[measure]; i < firstRewards[measure + 1]; i++) {
                shifts[i] = others[i] - mean[i];
                mean[i] += share * shifts[i];
                for (int j = firstRewards[measure]; j <= i; j++) {
                    product[at++] += weight * shifts[i] * shifts[j];
                }
            }
        }
    }

    private double[] meansOf(int row, int measure) {
        return Arrays.copyOfRange(means[row], firstRewards[measure], firstRewards[measure + 1]);
    }

    /** Factors the covariance of a measure's mean rewards, which may be singular. */
    private double[][] choleskyColumns(int row, int measure) {
        int size = firstRewards[measure + 1] - firstRewards[measure];
        double[][] columns = new double[size][size];
        int at = firstProducts[measure];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double covariance = products[row][at++] / runs / (runs - 1);
                double rest = covariance;
                for (int k = 0; k < j; k++) {
                    rest -= columns[k][i] * columns[k][j];
                }
                if (j < i) {
                    columns[j][i] = columns[j][j] > 0 ? rest / columns[j][j] : 0;
                } else {
                    columns[i][i] = rest > DEPENDENT * covariance ? Math.sqrt(rest) : 0;
                }
            }
        }
        return columns;
    }
}
