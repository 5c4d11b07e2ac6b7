package org.transiq.core.internal.schedule;

import java.util.List;
import java.util.function.BiFunction;

/** The sum or the product of two curves. */
final class Arithmetic extends Derived {
    private final Curve left;
    private final Curve right;
    private final boolean product;
    private double[] second = {};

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

    /** Synchronised so that the second operand's array can be reused, and a step makes no garbage. */
    @Override
    public synchronized double expand(double time, double span, double anchor, double[] first, int orders) {
        if (second.length < orders) {
            second = new double[first.length];
        }
        double firstRemainder = left.expand(time, span, anchor, first, orders);
        double secondRemainder = right.expand(time, span, anchor, second, orders);
        if (!product || Double.isInfinite(firstRemainder + secondRemainder)) {
            for (int order = 0; order < orders; order++) {
                first[order] += second[order];
            }
            return firstRemainder + secondRemainder;
        }
        double remainder = firstRemainder * secondRemainder;
        for (int i = orders - 1; i >= 0; i--) {
            double factor = first[i];
            first[i] = 0;
            remainder += Math.abs(factor) * secondRemainder + Math.abs(second[i]) * firstRemainder;
            for (int j = 0; j < orders; j++) {
                if (i + j < orders) {
                    first[i + j] += factor * second[j];
                } else {
                    remainder += Math.abs(factor * second[j]);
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
    public Curve mapNamed(BiFunction<String, Curve, Curve> change) {
        return new Arithmetic(left.mapNamed(change), right.mapNamed(change), product);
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
