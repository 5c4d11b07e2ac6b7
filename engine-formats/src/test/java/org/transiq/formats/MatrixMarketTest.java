package org.transiq.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Table;
import org.transiq.core.TransiqException;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Start;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Scenario;

class MatrixMarketTest {
    private static final String GENERAL = "%%MatrixMarket matrix coordinate real general\n";

    private final List<String> notes = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(
            strings = {
                GENERAL + "2 2 4\n1 1 -2\n1 2 2\n2 1 3\n2 2 -3\n",
                GENERAL + "% bare rates, repeated, looping\r\n\r\n2 2 4\r\n2 1 3\r\n1 2 0.5\r\n1 2 1.5D+00\r\n1 1 7",
                GENERAL + "2 2 4\n1 1 -2.000001\n1 2 2\n2 1 3\n2 2 -3\n",
                GENERAL + "3 3 5\n1 1 -2\n1 2 2\n2 1 3\n2 2 -3\n3 3 -2e-16\n",
                "%%MatrixMarket matrix coordinate pattern general\n2 2 5\n1 2\n1 2\n2 1\n2 1\n2 1\n",
                "%%MATRIXMARKET MATRIX ARRAY INTEGER GENERAL\n2 2\n-2\n3\n2\n-3\n"
            })
    void solvesTheTwoStateChain(String text) {
        Table table =
                scenario(text).run(Query.defaults().withStart(Start.parse("0")).withUntil(0.3));
        assertThat(table.number(100, "state")).isCloseTo(0.4 * (1 - Math.exp(-1.5)), within(1e-9));
        assertThat(notes).anyMatch(note -> note.contains("a CTMC"));
    }

    @Test
    void checksAllStatesUnlessOneIsChosen() {
        Scenario scenario = scenario(GENERAL + "3 3 2\n1 2 1\n1 3 3\n");
        Query query = Query.defaults().withProperties(List.of(new Query.Properties("p", "P=? [ F state=2 ]")));
        assertThat(scenario.check(query).text(0, 1)).isEqualTo("[0,1]");
        assertThat(scenario.check(query.withStart(Start.parse("0"))).number(0, 1))
                .isCloseTo(0.75, within(1e-12));
    }

    @Test
    void mirrorsSymmetricFiles() throws IOException {
        String expected =
                export(scenario(GENERAL + "3 3 4\n2 1 4\n1 2 4\n3 2 5\n2 3 5\n").chain());
        assertThat(export(scenario("%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 4\n3 2 5\n")
                        .chain()))
                .isEqualTo(expected);
        assertThat(export(scenario("%%MatrixMarket matrix array real symmetric\n3 3\n-4\n4\n0\n-9\n5\n-5\n")
                        .chain()))
                .isEqualTo(expected);
    }

    @Test
    void exportsSortedRowsWithTheirDiagonal() throws IOException {
        Chain chain = Chain.fromTriplets(3, new int[] {1, 1, 0}, new int[] {2, 0, 1}, new double[] {0.5, 2, 1e-12});
        assertThat(export(chain))
                .startsWith(GENERAL)
                .endsWith("3 3 6\n1 1 -1e-12\n1 2 1e-12\n2 1 2\n2 2 -2.5\n2 3 0.5\n3 3 0\n");
    }

    @Property(seed = "3", tries = 30)
    void readsBackWhatItExports(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        int states = 1 + random.nextInt(30);
        double[] rates = random.doubles(60, -20, 20).map(Math::exp).toArray();
        String text = export(Chain.fromTriplets(
                states,
                random.ints(60, 0, states).toArray(),
                random.ints(60, 0, states).toArray(),
                rates));
        assertThat(export(scenario(text).chain())).isEqualTo(text);
    }

    @Test
    void keepsDiscreteTimeThroughAnExport() throws IOException {
        Chain chain = scenario(GENERAL + "2 2 3\n1 1 0.75\n1 2 0.25\n2 1 1\n").chain();
        assertThat(notes).singleElement().asString().contains("DTMC", "Parameters.with(discrete=false)");
        Table table = scenario(export(chain))
                .run(Query.defaults().withStart(Start.parse("state=0")).withUntil(2));
        assertThat(table.columns()).containsExactly("k", "state");
        assertThat(table.column("state")).containsExactly(0, 0.25, 0.1875);
        assertThat(notes).hasSize(1);
    }

    @Test
    void namesTheWrongOrientation() {
        assertRefused(GENERAL + "2 2 4\n1 1 -2\n2 1 2\n1 2 3\n2 2 -3\n", "m.mtx:", "wrong orientation");
        assertRefused(GENERAL + "2 2 3\n1 1 0.75\n2 1 0.25\n1 2 1\n", "m.mtx:", "wrong orientation");
    }

    @Test
    void namesTheLineAndTheCause() {
        assertRefused("2 2 1\n1 2 1\n", "m.mtx:1:", "%%MatrixMarket");
        assertRefused("%%MatrixMarket matrix coordinate complex general\n2 2 1\n1 2 1 0\n", "m.mtx:1:", "'complex'");
        assertRefused(GENERAL + "2 3 1\n1 2 1\n", "m.mtx:2:", "square");
        assertRefused(GENERAL + "2 2 1\n0 1 1\n", "m.mtx:3:", "from 1 to 2");
        assertRefused(GENERAL + "2 2 1\n1 2 -1\n", "m.mtx:3:", "only the diagonal");
        assertRefused(GENERAL + "2 2 1\n1 2 nan\n", "m.mtx:3:", "finite");
        assertRefused(GENERAL + "2 2 1\n1 2 0,5\n", "m.mtx:3:", "decimal point");
        assertRefused(GENERAL + "2 2 2\n1 1 -5\n1 2 1\n", "m.mtx:3:", "row 1 has the diagonal -5");
        assertRefused(GENERAL + "2 2 2\n1 2 1\n", "m.mtx:2:", "only 1 follow");
        assertRefused(GENERAL + "2 2 1\n1 2 1\n2 1 1\n", "m.mtx:4:", "there are more");
        assertThatThrownBy(() -> scenario(GENERAL + "2 2 1\n1 2 2\n")
                        .run(Query.defaults().withUntil(1)))
                .hasMessageContaining("Query.withStart");
    }

    @Test
    void refusesLyingHeaders() {
        assertRefused(GENERAL + "2 2 1999999999\n1 2 1\n", "m.mtx:2:", "promises 1999999999 entries");
        assertRefused(GENERAL + "400000000 400000000 1\n1 2 1\n", "m.mtx:2:", "400000000 states");
        assertRefused(GENERAL + "99999999999999999999 99999999999999999999 1\n1 2 1\n", "m.mtx:2:", "the limit is");
        assertRefused("%%MatrixMarket matrix array real general\n90000 90000\n1\n", "m.mtx:2:", "promises");
    }

    @Test
    void refusesRowsThatNearlyAreProbabilitiesUnlessTheKindIsGiven() {
        String rounded = GENERAL + "3 3 4\n1 1 0.3333\n1 2 0.6666\n2 3 1\n3 3 1\n";
        assertRefused(rounded, "m.mtx:4:", "sum to 0.9999;");
        assertRefused(GENERAL + "2 2 4\n1 1 0.2\n1 2 0.8\n2 1 0.6\n2 2 0.9\n", "m.mtx:6:", "sum to 1.5");
        Chain rates = ModelFiles.parse(List.of(InputFile.of("m.mtx", rounded)), Options.defaults())
                .scenario(Parameters.parse("discrete=false"))
                .chain();
        assertThat(rates.model().isDiscrete()).isFalse();
        assertThat(scenario(rounded + "% CTMC\n").chain().model().isDiscrete()).isFalse();
        assertThat(notes).isEmpty();
    }

    @Test
    void aDiagonalThatIsNegativeOnlyByRoundingMakesNoGenerator() {
        assertThat(scenario(GENERAL + "2 2 3\n1 1 -2e-16\n1 2 1\n2 1 1\n")
                        .chain()
                        .model()
                        .isDiscrete())
                .isTrue();
    }

    private void assertRefused(String text, String place, String cause) {
        assertThatThrownBy(() -> scenario(text))
                .isInstanceOf(TransiqException.class)
                .hasMessageStartingWith(place)
                .hasMessageContaining(cause);
    }

    private Scenario scenario(String text) {
        Options options = Options.defaults().withNotes(notes::add);
        return ModelFiles.parse(List.of(InputFile.of("m.mtx", text)), options).scenario(Parameters.none(), options);
    }

    private static String export(Chain chain) throws IOException {
        StringWriter out = new StringWriter();
        MatrixMarket.write(chain, out);
        return out.toString();
    }
}
