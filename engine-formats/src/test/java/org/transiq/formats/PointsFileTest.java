package org.transiq.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.transiq.core.LimitException;
import org.transiq.core.Limits;
import org.transiq.core.Options;

class PointsFileTest {
    private static final List<String> NAMES = List.of("lambda", "rates", "capacity");

    @Test
    void readsSchedulesAndListsWithOrWithoutQuotes() {
        PointsFile points =
                read("id,Lambda,rates,capacity\na,pulse(1,5,8,17),[1,2],inf\nb,\"sine(1,0.5,2)\",\"[[1],[2]]\",4\n");
        assertThat(points.names()).containsExactly("lambda", "rates", "capacity");
        assertThat(points.size()).isEqualTo(2);
        assertThat(points.point(0)).hasToString("{lambda=pulse(1,5,8,17), rates=[1,2], capacity=Infinity}");
        assertThat(points.point(1)).hasToString("{lambda=sine(1,0.5,2), rates=[[1],[2]], capacity=4}");
    }

    @Test
    void readsOneColumn() {
        assertThat(read("Loads to try\nlambda\n0.5\n\n2\n").point(1).number("lambda"))
                .isEqualTo(2);
        assertThat(read("lambda\n0,5\n1,25\n").value(1, 0).number()).isEqualTo(1.25);
        assertThat(read("lambda\npulse(1,5,8,17)\n").value(0, 0).schedule().at(9))
                .isEqualTo(5);
    }

    @Test
    void refusesABadCellBeforeAnyPointIsUsed() {
        assertThatThrownBy(() -> read("lambda\n1\npulse(1,2)\n"))
                .hasMessageContainingAll("p.csv:3:", "lambda", "4 numbers");
        assertThatThrownBy(() -> read("lambda\n1\n#N/A\n")).hasMessageStartingWith("p.csv:3:");
        assertThatThrownBy(() -> read("lambda,capacity\n1,2\n,3\n")).hasMessageContainingAll("p.csv:3:", "blank");
    }

    @Test
    void keepsToTheLimitOnPoints() {
        Options options = Options.defaults().withLimits(Limits.defaults().with(Limits.Kind.POINTS, 2));
        InputFile file = InputFile.of("p.csv", "lambda\n1\n2\n3\n");
        assertThatThrownBy(() -> PointsFile.read(file, NAMES, SheetOptions.defaults(), options))
                .isInstanceOf(LimitException.class);
    }

    private static PointsFile read(String text) {
        return PointsFile.read(InputFile.of("p.csv", text), NAMES);
    }
}
