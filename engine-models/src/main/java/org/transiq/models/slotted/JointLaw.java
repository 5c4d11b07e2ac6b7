package org.transiq.models.slotted;

import java.util.function.DoubleBinaryOperator;
import org.transiq.models.internal.law.CompensatedSum;

/** A joint law of the numbers of packets of the two classes, given by going through its outcomes. */
@FunctionalInterface
interface JointLaw {
    void forEach(Visitor visitor);

    static JointLaw point(int first, int second) {
        return visitor -> visitor.visit(first, second, 1);
    }

    /** Returns the expected value of a function of the two numbers. */
    default double mean(DoubleBinaryOperator function) {
        CompensatedSum sum = new CompensatedSum(0);
        forEach((first, second, probability) -> sum.add(probability * function.applyAsDouble(first, second)));
        return sum.value();
    }

    /** Receives the outcomes that have a probability above 0. */
    @FunctionalInterface
    interface Visitor {
        void visit(int first, int second, double probability);
    }
}
