package org.transiq.core.internal.schedule;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.transiq.core.Schedule;

/** The sum or the product of two curves. */
final class Arithmetic extends Derived {
    private final Curve left;
    private final Curve right;
    private final boolean product;

    Arithmetic(Curve left, Curve right, boolean product) {
        super(List.of(left, right));
        this.left = left;
        this.right = right;
        this.product = product;
    }

    @Override
    public double value(double time, double anchor) {
        return apply(left.value(time, anchor), right.value(time, anchor));
    }

    @Override
    public double expand(double time, double span, double anchor, double[] coefficients) {
        double[] first = new double[coefficients.length];
        double[] second = new double[coefficients.length];
        double firstRemainder = left.expand(time, span, anchor, first);
        double secondRemainder = right.expand(time, span, anchor, second);
        if (!product || Double.isInfinite(firstRemainder + secondRemainder)) {
            Arrays.setAll(coefficients, order -> first[order] + second[order]);
            return firstRemainder + secondRemainder;
        }
        Arrays.fill(coefficients, 0);
        double remainder = firstRemainder * secondRemainder;
        for (int i = 0; i < first.length; i++) {
            remainder += Math.abs(first[i]) * secondRemainder + Math.abs(second[i]) * firstRemainder;
            for (int j = 0; j < second.length; j++) {
                if (i + j < coefficients.length) {
                    coefficients[i + j] += first[i] * second[j];
                } else {
                    remainder += Math.abs(first[i] * second[j]);
                }
            }
        }
        return remainder;
    }

    @Override
    double extreme(double from, double to, int sign) {
        if (!left.isConstant() && !right.isConstant()) {
            return super.extreme(from, to, sign);
        }
        double fixed = (left.isConstant() ? left : right).at(0);
        Curve moving = left.isConstant() ? right : left;
        int direction = product && fixed < 0 ? -sign : sign;
        return sign * apply(fixed, direction * moving.extreme(from, to, direction));
    }

    @Override
    public Curve with(Map<String, Schedule> replacements) {
        return new Arithmetic(left.with(replacements), right.with(replacements), product);
    }

    @Override
    List<Object> parts() {
        return List.of(left, right, product);
    }

    @Override
    public String toString() {
        return "(" + left + (product ? "*" : "+") + right + ")";
    }

    private double apply(double first, double second) {
        return product ? first * second : first + second;
    }
}
