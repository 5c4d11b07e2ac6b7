package org.transiq.study.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import org.transiq.core.InputException;
import org.transiq.formats.internal.json.JsonWriter;
import org.transiq.study.Outcome;
import org.transiq.study.StudyPlan;

/** The contents of a study directory, on whatever file system they lie. Thread-safe. */
public final class StudyFormat {
    /** The name of the file that records the request. It is written after the copies of the inputs. */
    public static final String MANIFEST = "study.json";

    static final JsonFactory JSON = JsonFactory.builder()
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

    /** Returns the text in UTF-8. Surrogates are escaped, as an unpaired one has no encoding. */
    static byte[] bytes(JsonWriter json) {
        StringBuilder text = new StringBuilder();
        for (char c : json.drain().toCharArray()) {
            if (Character.isSurrogate(c)) {
                text.append(String.format("\\u%04X", (int) c));
            } else {
                text.append(c);
            }
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }
}
