package org.transiq.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.transiq.core.Options;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.Model;
import org.transiq.sparse.ModelBuilder;
import org.transiq.sparse.Start;

class DistributionFileTest {
    private static final Options OPTIONS = Options.defaults();

    @Test
    void readsBackExactlyWhatItWrote() throws IOException {
        Chain chain = grid("x", "probability");
        Distribution written = Start.weighted(state -> Math.exp(-9.1 * state.get(0) + state.get(1)))
                .resolve(chain, OPTIONS);
        StringWriter text = new StringWriter();
        DistributionFile.write(written, text);
        assertThat(text.toString())
                .startsWith("x,var.probability,probability\n")
                .hasLineCount(1 + chain.size());
        assertThat(read(text.toString()).resolve(chain, OPTIONS).toArray()).isEqualTo(written.toArray());
    }

    @Test
    void placesStatesByNameWhateverTheOrder() {
        Chain chain = grid("x", "y");
        Distribution start = read("# transiq distribution 1\ny;x;Probability\n-1;3;0,25\ntrue;0;0,75\n")
                .resolve(chain, OPTIONS);
        assertThat(start.probability(chain.indexOf(3, -1))).isEqualTo(0.25);
        assertThat(start.probability(chain.indexOf(0, 1))).isEqualTo(0.75);
    }

    @Test
    void refusesWhatIsNoDistribution() {
        assertThatThrownBy(() -> read("x,probability\n0,0.5\n")).hasMessageContainingAll("d.csv", "sum to 0.5");
        assertThatThrownBy(() -> read("x,probability\n0,1.5\n1,-0.5\n")).hasMessageStartingWith("d.csv:2:");
        assertThatThrownBy(() -> read("x,probability\n0.5,1\n")).hasMessageContainingAll("d.csv:2:", "whole number");
        assertThatThrownBy(() -> read("t,loss\n0,1\n")).hasMessageContaining("no column probability");
        assertThatThrownBy(() -> read("# transiq distribution 2\nx,probability\n0,1\n"))
                .hasMessageContaining("version 2");
        assertThatThrownBy(() -> read("x,probability\n0,1\n").resolve(grid("x", "y"), OPTIONS))
                .hasMessageContaining("[x, y]");
    }

    @Test
    void takesHeadersAsNumPyAndSpreadsheetsWriteThem() {
        Chain chain = grid("x", "y");
        for (String text :
                List.of("# x,y,probability\n3e0,1,1\n", "# x y probability\n3 1 1\n", "X,Y,PROBABILITY\n3,1,1\n")) {
            assertThat(read(text).resolve(chain, OPTIONS).probability(chain.indexOf(3, 1)))
                    .isEqualTo(1);
        }
    }

    private static Start read(String text) {
        return DistributionFile.read(InputFile.of("d.csv", text));
    }

    private static Chain grid(String first, String second) {
        ModelBuilder builder = Model.continuous().includeAll();
        builder.variable(first, 0, 40);
        builder.variable(second, -1, 2);
        return builder.build().explore();
    }
}
