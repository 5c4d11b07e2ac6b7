package org.transiq.study.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.util.Objects;
import java.util.Optional;
import org.transiq.core.InputException;
import org.transiq.study.Outcome;
import org.transiq.study.StudyPlan;

/** The contents of a study directory, on whatever file system they lie. Thread-safe. */
public final class StudyFormat {
    /** The name of the file that records the request. It is written after the copies of the inputs. */
    public static final String MANIFEST = "study.json";

    static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private StudyFormat() {}

    /** Returns the contents of the {@link #MANIFEST}. */
    public static byte[] manifest(StudyPlan plan) {
        return Objects.requireNonNull(plan.files().get(MANIFEST));
    }

    /** Throws {@link InputException}, naming the difference, unless a stored manifest records this very study. */
    public static void requireSame(StudyPlan plan, byte[] storedManifest, String directory) {
        ManifestJson.requireSame(manifest(plan), storedManifest, directory);
    }

    /** Returns the record of a point: one line, with its line feed. */
    public static byte[] encode(Outcome outcome) {
        return RecordLine.frame(outcome.point(), OutcomeJson.write(outcome));
    }

    /** Returns the outcome in a line, given without its line feed; nothing if the record is torn or damaged. */
    public static Optional<Outcome> decode(byte[] line) {
        return RecordLine.check(line).flatMap(intact -> OutcomeJson.read(intact.point(), line, intact.jsonStart()));
    }
}
