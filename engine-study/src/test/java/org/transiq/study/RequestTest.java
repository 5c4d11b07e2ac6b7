package org.transiq.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.transiq.core.Limits;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Table;
import org.transiq.formats.DistributionFile;
import org.transiq.formats.InputFile;
import org.transiq.sparse.Distribution;

class RequestTest {
    private static final Request SWITCH = Request.of(Analysis.RUN, List.of(Studies.SWITCH))
            .withMeasures("on")
            .withUntil(1)
            .withEvery(1);

    @Test
    void survivesSerializationWithItsFiles() throws Exception {
        Study study = Study.of(SWITCH.withTolerance(1e-12)).withPoints(InputFile.of("p.csv", "a\n3\n"));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(study);
        }
        Study copy = (Study) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();

        assertThat(copy).isEqualTo(study).hasSameHashCodeAs(study).isNotEqualTo(Study.of(SWITCH));
        assertThat(copy.solve().number(1, "on")).isCloseTo(Studies.switchedOn(3, 2, 1), within(1e-12));
    }

    @Test
    void aScheduleFileGivesWhatItsStepsGive() {
        Request fromFile = SWITCH.withScheduleFile(InputFile.of("day.csv", "time,a\n00:00,1\n00:30,4\n"))
                .withTimeUnit("h");

        assertThat(fromFile.solve())
                .hasToString(SWITCH.withParameters("a=steps(0,1,0.5,4)").solve().toString());
        assertThatThrownBy(fromFile.withParameter("a", 1)::solve).hasMessageContaining("a is set twice");
    }

    @Test
    void aSavedDistributionContinuesTheRun(@TempDir Path directory) throws IOException {
        Request request = SWITCH.withParameter("a", 1);
        List<Distribution> last = new ArrayList<>();
        request.solve(Options.defaults(), last::add);
        DistributionFile.write(last.get(0), directory.resolve("p.csv"));

        Table continued = request.withStart(InputFile.read(directory.resolve("p.csv"), Limits.defaults()))
                .solve();
        assertThat(continued.number(1, "on")).isCloseTo(Studies.switchedOn(1, 2, 2), within(2e-9));
    }

    @Test
    void itsMethodStandsAboveThatOfTheOptions() {
        Table table =
                Studies.tiny().withMethod(Method.RK4).solve(Options.defaults().withMethod(Method.UNIFORMIZATION));

        assertThat(table.statistics().method()).contains("rk4");
    }

    @Test
    void anyAnalysisTakesWhatOptionsHold() {
        assertThat(Request.of(Analysis.INFO, "two-level")
                        .withTolerance(1e-6)
                        .withStep(1)
                        .solve()
                        .rowCount())
                .isOne();
    }

    @Test
    void refusesWhatCannotApply() {
        Request steady = Request.of(Analysis.STEADY, "two-level");

        assertThatThrownBy(() -> steady.withUntil(1))
                .hasMessageContaining("Request.withUntil does not apply to steady");
        assertThatThrownBy(steady.withTimeUnit("h")::solve).hasMessageContaining("Request.withScheduleFile");
        assertThatThrownBy(steady.withParameters("lamda=1")::solve).hasMessageContaining("did you mean 'lambda'");
        assertThatThrownBy(() -> steady.withParameters("lambda")).hasMessageContaining("NAME=VALUE");
        assertThatThrownBy(() -> Request.of(Analysis.INFO, "two-level").solve(Options.defaults(), last -> {}))
                .hasMessageContaining("Query.withFinalObserver");
    }
}
