package org.transiq.study.internal.store;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.transiq.core.Options;
import org.transiq.core.Table;
import org.transiq.core.TransiqException;
import org.transiq.study.Analysis;
import org.transiq.study.Request;
import org.transiq.study.Study;
import org.transiq.study.StudyPlan;

/**
 * Resumes a study from a directory that holds the input. The first byte says as what: the manifest, the log, or the
 * JSON of records that get valid checksums, as no fuzzer would find those.
 */
public final class StudyDirectoryFuzzer {
    private static final StudyPlan PLAN = Study.of(
                    Request.of(Analysis.INFO, "two-level").withParameters("high=2", "low=1"))
            .vary("capacity=3,1,4")
            .plan(Options.defaults().withThreads(1));

    private static final Path DIRECTORY = temporaryDirectory();

    private StudyDirectoryFuzzer() {}

    public static void fuzzerTestOneInput(byte[] data) throws IOException {
        if (data.length > 0) {
            resume(data[0] & 3, Arrays.copyOfRange(data, 1, data.length));
        }
    }

    private static void resume(int role, byte[] content) throws IOException {
        Files.write(
                DIRECTORY.resolve(Manifest.FILE),
                role == 0 ? content : PLAN.files().get(Manifest.FILE));
        Files.write(DIRECTORY.resolve(StudyDirectory.POINTS), role < 2 ? content : framed(content));
        try {
            if (PLAN.run(DIRECTORY, Table::toString).points() != PLAN.size()) {
                throw new AssertionError("a point was lost");
            }
        } catch (TransiqException expected) {
            // A refusal is a right answer to damage.
        }
    }

    private static byte[] framed(byte[] content) {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        int point = 0;
        for (String json : new String(content, StandardCharsets.ISO_8859_1).split("\n", -1)) {
            log.writeBytes(RecordLine.frame(point++ % 4, json.getBytes(StandardCharsets.ISO_8859_1)));
        }
        return log.toByteArray();
    }

    private static Path temporaryDirectory() {
        try {
            Path directory = Files.createTempDirectory("transiq-fuzz");
            Stream.of("", Manifest.FILE, StudyDirectory.POINTS, DirectoryLock.FILE)
                    .forEach(name -> directory.resolve(name).toFile().deleteOnExit());
            return directory;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
