package org.transiq.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandsTest {
    /** M/M/1/3 at load 1/2: its steady probabilities are 8, 4, 2 and 1 fifteenths. */
    private static final String QUEUE = "common-store -p capacity=3 -p lambda1=0.5 -p lambda2=0 -p mu1=1";

    @TempDir
    Path folder;

    @Test
    void runPrintsCsvAndNothingElse() {
        Invocation run = Invocation.of("run two-level -p lambda=pulse(0.5,6,10,100) --until 150");
        assertThat(run.lines()).hasSize(102).first().asString().startsWith("t,occupancy,");
        assertThat(run.err().lines()).singleElement().asString().contains("smaller than the error", "--tolerance");
        assertThat(Invocation.of("run erlang -p lambda=1 -p mu=1 -p servers=2 --until 9 --every 3")
                        .err())
                .isEmpty();
    }

    @Test
    void timesMayBeGivenOnTheClock() {
        String desk = "erlang -p lambda=1 -p mu=1 -p servers=2 ";
        String clock = " --time-unit min --time-origin 22:00";
        assertThat(Invocation.of("run " + desk + "--until 01:00 --every 0:45" + clock)
                        .lines())
                .isEqualTo(
                        Invocation.of("run " + desk + "--until 180 --every 45").lines());
        assertThat(Invocation.of("passage " + desk + "--at 22:05,0:1:2 --within 0:01" + clock)
                        .lines())
                .isEqualTo(Invocation.of("passage " + desk + "--at 0,1,2,5 --within 1")
                        .lines());
        Invocation.of("run " + desk + "--until 17:00").assertRefused("--time-unit");
    }

    @Test
    void aSchedulesNestingIsHeldToTheLimit() {
        Invocation.of("steady two-level -p mu=repeat(1,repeat(1,1)) --max-nesting 2")
                .assertRefused("nesting");
    }

    @Test
    void aTerminalGetsAlignedColumns() {
        String[] args = Invocation.words("steady " + QUEUE + " --measure loss1,occupancy1");
        assertThat(Invocation.run(true, () -> false, args).lines())
                .containsExactly("loss1        occupancy1", "0.066666667  0.73333333");
    }

    @Test
    void repeatedMeasuresAddAndOtherRepeatsOverride() {
        assertThat(Invocation.of("run " + QUEUE + " --until 9 --until=2 --every 2 --measure loss1 --measure loss2")
                        .lines())
                .map(line -> line.substring(0, 2))
                .containsExactly("t,", "0,", "2,");
        assertThat(Invocation.of("steady " + QUEUE + " -p capacity=1 --measure loss2 --measure loss1")
                        .lastNumber())
                .isCloseTo(1 / 3.0, within(1e-12));
    }

    @Test
    void aRunGoesOnFromItsSavedDistribution() {
        Path saved = folder.resolve("half way.csv");
        String run = "run " + QUEUE + " --measure loss1 --until ";
        Invocation.of(run + "1 --start empty --save-distribution", saved).lines();
        assertThat(Invocation.of(run + "2 --start", "@" + saved).lastNumber())
                .isCloseTo(Invocation.of(run + "3 --start empty").lastNumber(), within(1e-9));
    }

    @Test
    void aScheduleFileWithClockTimesEqualsItsSchedule() throws IOException {
        Path file = Files.writeString(folder.resolve("day.csv"), "time;lambda\n08:00;0,5\n08:10;6\n");
        assertThat(Invocation.of("run two-level --until 20 --time-unit min --time-origin 08:00 --schedule", file)
                        .lines())
                .isEqualTo(Invocation.of("run two-level --until 20 -p lambda=steps(0,0.5,10,6)")
                        .lines());
    }

    @Test
    void passageTakesTimesInAnyOrderAndRanges() {
        assertThat(Invocation.of("passage " + QUEUE + " --at 2,0 --within 1:1:2")
                        .lines())
                .map(line -> line.substring(0, 3))
                .containsExactly("t,x", "0,1", "0,2", "2,1", "2,2");
    }

    @Test
    void checkTakesAPropertyFileAndThenSingleProperties() throws IOException {
        Path model = Files.writeString(
                folder.resolve("decay.sm"), "ctmc const double r; module m x:[0..1]; [] x=0 -> r:(x'=1); endmodule");
        Path properties = Files.writeString(folder.resolve("decay.csl"), "P=? [ F x=1 ]\n");
        Invocation check = Invocation.of("check -p r=2", model, properties, "--property", "P=? [ F<=1 x=1 ]");
        assertThat(check.lines()).hasSize(3).element(1).asString().endsWith(",1");
        assertThat(check.lastNumber()).isCloseTo(1 - Math.exp(-2), within(1e-9));
    }

    @Test
    void theSeedDecidesASimulation() {
        String simulate = "simulate " + QUEUE + " --until 5 --every 5 --runs 1e2 --seed ";
        assertThat(Invocation.of(simulate + "-7").lines())
                .isEqualTo(Invocation.of(simulate + "-7 --threads 1").lines())
                .isNotEqualTo(Invocation.of(simulate + "8").lines());
    }

    @Test
    void anExportedGeneratorHasTheSameSize() {
        Path matrix = folder.resolve("q.mtx");
        assertThat(Invocation.of("export two-level --out", matrix).lines()).isEmpty();
        assertThat(matrix).hasContent(Invocation.of("export two-level").out());
        assertThat(Invocation.of("info", matrix).lines().get(1)).startsWith("114,241,");
    }

    @Test
    void anExportSaysWhatTheMatrixLeavesOut() {
        assertThat(Invocation.of("export erlang -p lambda=sine(1,1,5) -p mu=1 -p servers=2")
                        .err())
                .contains("at time 0", "cut off");
    }

    @Test
    void statisticsEndStandardErrorAsJson() throws IOException {
        Invocation run = Invocation.of("run two-level --until 1 --step 0.01 --stats");
        Map<String, String> fields = new LinkedHashMap<>();
        try (JsonParser json = new JsonFactory().createParser(run.err())) {
            assertThat(json.nextToken()).isEqualTo(JsonToken.START_OBJECT);
            while (json.nextValue() != JsonToken.END_OBJECT) {
                fields.put(json.currentName(), json.getText());
            }
        }
        assertThat(String.join(" ", fields.keySet()))
                .isEqualTo(
                        "states transitions method kernel threads steps build_seconds solve_seconds error error_kind");
        assertThat(fields)
                .containsEntry("states", "114")
                .containsEntry("error", "null")
                .containsEntry("error_kind", "none");
    }

    @Test
    void aStudyWithFailedPointsKeepsTheOthers() {
        Invocation study = Invocation.of("steady common-store --measure loss1 --vary mu1=1,-1,2 --stats");
        assertThat(study.exitCode()).isEqualTo(3);
        assertThat(study.out().lines()).map(line -> line.substring(0, 2)).containsExactly("mu", "1,", "2,");
        assertThat(study.err()).contains("mu1=-1", "1 of 3 points failed");
        assertThat(study.err().strip()).endsWith("}");
    }

    @Test
    void aResumedStudyGivesTheSameRows() {
        String study = "run two-level --until 20 --vary mu=1:1:3 --reduce max --study";
        Invocation first = Invocation.of(study, folder.resolve("study"));
        Invocation second = Invocation.of(study, folder.resolve("study"));
        assertThat(second.lines()).hasSize(4).isEqualTo(first.lines());
        assertThat(second.err()).contains("3 of 3 points were read");
    }

    @Test
    void aStudyWritesItsTableAndItsPlot() {
        Path table = folder.resolve("rows.json");
        Path plot = folder.resolve("rows.svg");
        assertThat(Invocation.of("run two-level --until 5 --vary mu=1,2 --out", table, "--plot", plot)
                        .lines())
                .isEmpty();
        assertThat(table).content().startsWith("{").contains("\"occupancy\"");
        assertThat(plot).content().contains("<svg");
    }

    @Test
    void aPlotThatFailsLosesNoResults() throws IOException {
        Path pictures = Files.createDirectory(folder.resolve("pictures"));
        String[] args = Invocation.words("run two-level --until 5 --plot", pictures.resolve("a.png"));
        BooleanSupplier removeTheFolderDuringTheWork = () -> {
            pictures.toFile().delete();
            return false;
        };
        Invocation run = Invocation.run(false, removeTheFolderDuringTheWork, args);
        assertThat(run.exitCode()).isNotZero();
        assertThat(run.err()).contains("a.png");
        assertThat(run.out().lines()).hasSize(102);
    }

    @Test
    void aCancelledRunKeepsTheOlderFile() throws IOException {
        Path out = Files.writeString(folder.resolve("rows.csv"), "older");
        String[] args = Invocation.words("run two-level --until 5 --vary mu=1,2 --out", out);
        assertThat(Invocation.run(false, () -> true, args)).isEqualTo(new Invocation(130, "", ""));
        assertThat(out).hasContent("older");
        assertThat(folder.toFile().list()).hasSize(1);
    }

    @Test
    void theRehearsalHoldsValidCommands() throws IOException {
        Path model = Files.writeString(folder.resolve("queue.sm"), Rehearsal.MODEL);
        Path forecast = Files.writeString(folder.resolve("forecast.csv"), Rehearsal.FORECAST);
        for (String[] command : Rehearsal.commands(model.toString(), forecast.toString())) {
            assertThat(Invocation.run(false, () -> false, command).lines()).hasSizeGreaterThan(1);
        }
    }
}
