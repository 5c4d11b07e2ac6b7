package org.transiq.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.SplittableRandom;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ParametersTest {
    private final Parameters parameters =
            Parameters.parse("n=3", "x = 2.5", "k=inf", "wave=sine(1,2,3)", "list=[1, 2]", "m=[[1,0],[0,1]]");

    @Test
    void valuesComeInTheirKinds() {
        assertThat(parameters.integer("n", 1)).isEqualTo(3);
        assertThat(parameters.rate("x").at(9)).isEqualTo(2.5);
        assertThat(parameters.number("k")).isInfinite();
        assertThat(parameters.list("list")).containsExactly(1, 2);
        assertThat(parameters.matrix("m")).isDeepEqualTo(new double[][] {{1, 0}, {0, 1}});
        parameters
                .asMap()
                .values()
                .forEach(value -> assertThat(Value.parse(value.toString())).isEqualTo(value));
    }

    @Test
    void errorsNameTheParameter() {
        assertThatThrownBy(() -> parameters.integer("x", 0)).hasMessageContaining("parameter x must be a whole number");
        assertThatThrownBy(() -> parameters.rate("wave")).hasMessageContaining("parameter wave turns negative");
        assertThatThrownBy(() -> parameters.rate("k")).hasMessageContaining("parameter k: expected a finite number");
        assertThatThrownBy(() -> parameters.number("y")).hasMessageContaining("Parameters.with(y=VALUE)");
        assertThatThrownBy(() -> Parameters.parse("m=[[1,2],[3]]")).hasMessageContaining("parameter m: row 1");
    }

    @Property(tries = 300, seed = "1")
    void numbersRoundTrip(@ForAll long bits) {
        double number = Double.longBitsToDouble(new SplittableRandom(bits).nextLong());
        Assume.that(!Double.isNaN(number));
        assertThat(Numbers.parse(Numbers.format(number))).hasValue(number);
    }
}
