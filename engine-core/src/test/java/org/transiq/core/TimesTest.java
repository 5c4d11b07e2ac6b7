package org.transiq.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class TimesTest {
    @Test
    void gridsAreDecimalAndEndOnTheHorizon() {
        assertThat(Times.every(0.1, 0.35).toArray()).containsExactly(0, 0.1, 0.2, 0.3, 0.35);
        assertThat(Times.every(0.7, 2.1).toArray()).containsExactly(0, 0.7, 1.4, 2.1);
        assertThat(Times.range(1, 10, 21).toArray()).containsExactly(1, 11, 21);
        assertThat(Times.every(5, 0).toArray()).containsExactly(0);
        assertThat(Times.until(1e300).size()).isEqualTo(101);
        assertThat(Times.until(1.0 / 3).size()).isEqualTo(101);
    }

    @Test
    void impossibleGridsAreRefused() {
        assertThatThrownBy(() -> Times.every(0, 1)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> Times.until(Double.NaN)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> Times.of(2, 1)).hasMessageContaining("1 follows 2");
        assertThatThrownBy(() -> Times.every(1e-300, 1)).isInstanceOf(LimitException.class);
    }
}
