package org.transiq.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.study.Analysis;
import org.transiq.study.Reduction;
import org.transiq.study.Request;
import org.transiq.study.Study;

class ArgumentsTest {
    @Test
    void givesTheStudyThatTheApiWouldBuild() {
        Arguments arguments = Arguments.parse(Invocation.words("run fg-bg -p mu1=2 --until 9 --tolerance 1e-6"
                + " --vary mu2=1,2 --reduce max --threads 3 --max-work 1e15 --out rows.parquet --study kept --stats"));

        Request request = Request.of(Analysis.RUN, "fg-bg")
                .withParameters("mu1=2")
                .withUntil(9)
                .withTolerance(1e-6);
        assertThat(arguments.study())
                .isEqualTo(Study.of(request).vary("mu2=1,2").withReduction(Reduction.MAX));
        assertThat(arguments.options().threads()).isEqualTo(3);
        assertThat(arguments.options().limits().get(Limits.Kind.WORK)).isEqualTo(1e15);
        assertThat(arguments.out()).contains(Path.of("rows.parquet"));
        assertThat(arguments.studyDirectory()).contains(Path.of("kept"));
        assertThat(arguments.plot()).isEmpty();
        assertThat(arguments.stats()).isTrue();
    }

    @Test
    void refusesWhatIsNoAnalysis() {
        assertThatThrownBy(() -> Arguments.parse("export", "fg-bg")).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> Arguments.parse("run", "--help")).isInstanceOf(InputException.class);
        assertThatThrownBy(Arguments::parse).isInstanceOf(InputException.class);
    }
}
