package org.transiq.cli.internal.arguments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Times;
import org.transiq.study.Analysis;
import org.transiq.study.Reduction;
import org.transiq.study.Request;
import org.transiq.study.Study;
import org.transiq.study.internal.request.Option;

class ArgumentsTest {
    @Test
    void givesTheStudyThatTheApiWouldBuild() {
        String command = "run fg-bg -p mu1=2 --until 9 --tolerance 1e-6"
                + " --vary mu2=1,2 --reduce max --threads 3 --max-work 1e15 --out rows.parquet --study kept --stats";
        Arguments arguments = Arguments.parse(command.split(" "));

        Request request = Request.of(Analysis.RUN, "fg-bg")
                .withParameters("mu1=2")
                .withUntil(9)
                .withTolerance(1e-6);
        assertThat(arguments.study())
                .isEqualTo(Study.of(request).vary("mu2=1,2").withReduction(Reduction.MAX));
        assertThat(arguments.options().threads()).isEqualTo(3);
        assertThat(arguments.options().limits().get(Limits.Kind.WORK)).isEqualTo(1e15);
        assertThat(arguments.line().path(Option.OUT)).contains(Path.of("rows.parquet"));
        assertThat(arguments.line().path(Option.STUDY)).contains(Path.of("kept"));
        assertThat(arguments.line().path(Option.PLOT)).isEmpty();
        assertThat(arguments.line().has(Option.STATS)).isTrue();
    }

    @Test
    void onlyARangeOfTimesEndsBetweenTwoSteps() {
        Study study = Arguments.parse("passage fg-bg --at 0:0.4:1 --within 2 --vary mu1=1:0.4:2".split(" "))
                .study();

        assertThat(study.request())
                .isEqualTo(Request.of(Analysis.PASSAGE, "fg-bg").withPassage(Times.of(0, 0.4, 0.8, 1), Times.of(2)));
        assertThat(study.plan(Options.defaults()).size()).isEqualTo(3);
    }

    @Test
    void refusesWhatIsNoAnalysis() {
        assertThatThrownBy(() -> Arguments.parse("export", "fg-bg")).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> Arguments.parse("run", "--help")).isInstanceOf(InputException.class);
        assertThatThrownBy(Arguments::parse).isInstanceOf(InputException.class);
    }
}
