package org.transiq.sparse.internal.csr;

import java.util.List;
import org.agrona.collections.IntArrayList;
import org.transiq.core.Schedule;
import org.transiq.core.internal.Capacity;
import org.transiq.core.internal.schedule.Curve;

/**
 * Builds the matrix of the sensitivity equations. The first layer of rows is p′ = pQ, and each further one is s′ = sQ +
 * pQ̇ for the derivative Q̇ by one parameter.
 */
public final class LayeredMatrix {
    private final RateMatrix plain;
    private final RateTerms.Builder terms = new RateTerms.Builder();
    private final int[] rowStarts;
    private final int[] diagonal;
    private final IntArrayList columns = new IntArrayList();
    private final IntArrayList rates = new IntArrayList();
    private int rows;

    /** The factor scale · (curve − shift). As the factor of a rate, the curve must not be negative. */
    public record Factor(double scale, Curve curve, double shift) {}

    private LayeredMatrix(RateMatrix plain, int layers) {
        this.plain = plain;
        diagonal = new int[Capacity.require((long) layers * plain.size() + 1, 64, "the sensitivities")];
        rowStarts = new int[diagonal.length + 1];
        Capacity.require(2L * layers * (plain.entries() + plain.size()), 24, "the sensitivities");
    }

    /** Takes the curves of the matrix, and for each further layer their derivatives. */
    public static RateMatrix of(RateMatrix plain, List<Curve> curves, List<List<Factor>> derivatives) {
        LayeredMatrix built = new LayeredMatrix(plain, 1 + derivatives.size());
        int[] own = built.renumbered(
                curves.stream().map(curve -> new Factor(1, curve, 0)).toList());
        built.addLayer(own, new int[own.length]);
        derivatives.forEach(factors -> built.addLayer(own, built.renumbered(factors)));
        built.addGauge(derivatives);
        return new RateMatrix(
                built.rowStarts,
                built.columns.toIntArray(),
                built.rates.toIntArray(),
                built.diagonal,
                built.terms.build(),
                plain.isDiscrete(),
                true);
    }

    /** Returns the new number of each rate, with these factors for its curves. */
    private int[] renumbered(List<Factor> factors) {
        RateTerms old = plain.terms();
        int[] numbers = new int[old.size()];
        for (int rate = 1; rate < numbers.length; rate++) {
            Factor factor = factors.get(old.curve(rate));
            double weight = old.weight(rate) * factor.scale;
            int[] parts = {
                numbers[old.rest(rate)], single(weight, factor.curve), single(-weight * factor.shift, Schedule.ONE)
            };
            numbers[rate] = terms.sum(parts, 0, parts.length);
        }
        return numbers;
    }

    private int single(double weight, Schedule curve) {
        double fixed = curve.isConstant() ? weight * curve.at(0) : weight;
        return fixed == 0 ? RateTerms.ZERO : terms.single(fixed, curve.isConstant() ? Schedule.ONE : curve);
    }

    private void addLayer(int[] own, int[] derived) {
        int first = rows;
        for (int row = 0; row < plain.size(); row++) {
            int entry = plain.rowStarts()[row];
            int end = plain.rowStarts()[row + 1];
            for (; entry < end && plain.columns()[entry] < row; entry++) {
                add(plain.columns()[entry], derived[plain.rates()[entry]]);
            }
            add(row, derived[plain.diagonal()[row]]);
            for (; entry < end; entry++) {
                add(plain.columns()[entry], derived[plain.rates()[entry]]);
            }
            for (entry = plain.rowStarts()[row]; entry < end; entry++) {
                add(first + plain.columns()[entry], own[plain.rates()[entry]]);
            }
            diagonal[rows++] = own[plain.diagonal()[row]];
            rowStarts[rows] = columns.size();
        }
    }

    private void add(int column, int rate) {
        if (rate != RateTerms.ZERO) {
            columns.addInt(column);
            rates.addInt(rate);
        }
    }

    /**
     * Methods judge a curve by the exit rates that it makes. A last row, which stays empty, shows them the derivatives.
     */
    private void addGauge(List<List<Factor>> derivatives) {
        IntArrayList parts = new IntArrayList();
        for (List<Factor> factors : plain.isDiscrete() ? List.<List<Factor>>of() : derivatives) {
            for (int curve = 0; curve < factors.size(); curve++) {
                double[] alone = new double[factors.size()];
                alone[curve] = factors.get(curve).scale;
                parts.addInt(single(plain.largestExitRate(alone), factors.get(curve).curve));
            }
        }
        diagonal[rows++] = terms.negatedSum(parts.toIntArray(), 0, parts.size());
        rowStarts[rows] = columns.size();
    }
}
