package org.transiq.core.internal.schedule;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.transiq.core.Schedule;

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
        return Series.multiply(first, firstRemainder, second, secondRemainder, orders);
    }

    @Override
    double extreme(double from, double to, int sign, boolean proved) {
        if (!left.isConstant() && !right.isConstant()) {
            return super.extreme(from, to, sign, proved);
        }
        double fixed = (left.isConstant() ? left : right).at(0);
        Curve moving = left.isConstant() ? right : left;
        int direction = product && fixed < 0 ? -sign : sign;
        return sign * combined(fixed, direction * moving.extreme(from, to, direction, proved));
    }

    @Override
    public Curve mapNamed(BiFunction<String, Curve, Curve> change) {
        return new Arithmetic(left.mapNamed(change), right.mapNamed(change), product);
    }

    @Override
    public Curve derivative(String name) {
        return of(Stream.of(term(left.derivative(name), right), term(right.derivative(name), left))
                .filter(term -> !term.equals(Curves.ZERO))
                .reduce(Schedule::plus)
                .orElse(Curves.ZERO));
    }

    @Override
    public void enclose(double from, double to, double[] range) {
        left.enclose(from, to, range);
        double low = range[0];
        double high = range[1];
        right.enclose(from, to, range);
        double a = combined(low, range[0]);
        double b = combined(low, range[1]);
        double c = combined(high, range[0]);
        double d = combined(high, range[1]);
        range[0] = Math.min(Math.min(a, b), Math.min(c, d));
        range[1] = Math.max(Math.max(a, b), Math.max(c, d));
    }

    @Override
    List<Object> parts() {
        return List.of(left, right, product);
    }

    @Override
    public String toString() {
        return "(" + left + (product ? "*" : "+") + right + ")";
    }

    /** Combines bounds. An infinite one stands for an unknown number, so 0 times it is 0. */
    private double combined(double first, double second) {
        return product && (first == 0 || second == 0) ? 0 : apply(first, second);
    }

    private double apply(double first, double second) {
        return product ? first * second : first + second;
    }

    private Schedule term(Curve derivative, Curve other) {
        return product && !derivative.equals(Curves.ZERO) ? derivative.times(other) : derivative;
    }
}
