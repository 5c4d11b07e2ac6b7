package org.transiq.study.internal.store;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.internal.Quotes;
import org.transiq.formats.internal.json.JsonWriter;
import org.transiq.study.Outcome;
import org.transiq.study.StudyPlan;

/** Writes and compares the entries of {@link Manifest#FILE}. */
public final class ManifestJson {
    private static final String FORMAT = "transiq-study";
    private static final int VERSION = 1;
    private static final JsonWriter.Style DOCUMENT = new JsonWriter.Style("{\n  ", " : ", ",\n  ", "\n}\n");
    private static final JsonWriter.Style VALUES = new JsonWriter.Style("[ ", "", ", ", " ]");

    private ManifestJson() {}

    static byte[] write(Map<String, List<String>> entries) {
        JsonWriter json = new JsonWriter().begin(DOCUMENT);
        json.name("format").string(FORMAT).name("version").literal(VERSION);
        entries.forEach((key, values) -> json.name(key).strings(VALUES, values));
        return json.end().drainBytes();
    }

    /**
     * Throws {@link InputException}, naming the difference, unless a stored manifest records this very study.
     *
     * @return a note if its inputs were read in another way, so that no point may be added
     */
    public static Optional<String> requireSame(StudyPlan plan, byte[] json, String directory) {
        Map<String, List<String>> entries =
                parse(Objects.requireNonNull(plan.files().get(Manifest.FILE)), directory);
        Map<String, List<String>> stored = parse(json, directory);
        Set<String> keys = new LinkedHashSet<>(entries.keySet());
        keys.addAll(stored.keySet());
        keys.remove(Manifest.READING);
        for (String key : keys) {
            List<String> before = stored.getOrDefault(key, List.of());
            List<String> now = entries.getOrDefault(key, List.of());
            if (!before.equals(now)) {
                throw new InputException(directory + " holds a different study: " + difference(key, before, now)
                        + "; repeat its command, or choose another directory");
            }
        }
        List<String> readings = entries.getOrDefault(Manifest.READING, List.of());
        return readings.equals(stored.getOrDefault(Manifest.READING, List.of()))
                ? Optional.empty()
                : Optional.of(directory + " was written by a release that read the input differently ("
                        + String.join(", ", readings) + "); its rows are kept as they are, and may be wrong."
                        + " For new ones, choose another directory");
    }

    /** Returns what stands for a point that a directory lacks, if no point may be added. */
    public static Outcome notAdded(long point) {
        return new Outcome.Failed(
                point, "", Outcome.Cause.INPUT, "it is not stored, and would not fit in with the rows that are");
    }

    private static String difference(String key, List<String> before, List<String> now) {
        if (key.endsWith("-files")) {
            return "its " + key.replace("-files", "") + " file differs from this one";
        }
        boolean reordered = before.containsAll(now) && now.containsAll(before);
        return "it has " + key + " " + (reordered ? quote(before) : quote(without(before, now))) + " where this has "
                + (reordered ? quote(now) : quote(without(now, before)));
    }

    private static List<String> without(List<String> values, List<String> common) {
        return values.stream().filter(value -> !common.contains(value)).toList();
    }

    private static String quote(List<String> values) {
        return values.isEmpty() ? "none" : "'" + Quotes.abridge(String.join(" ", values)) + "'";
    }

    private static Map<String, List<String>> parse(byte[] bytes, String directory) {
        try (JsonCursor cursor = new JsonCursor(bytes, 0)) {
            if (!cursor.field("format").text().equals(FORMAT)) {
                throw new IOException("another format");
            }
            double version = cursor.field("version").number();
            if (version != VERSION) {
                throw new InputException(directory + " has format version " + Numbers.format(version)
                        + ", but this release reads version " + VERSION + "; use the release that wrote it");
            }
            Map<String, List<String>> stored = new LinkedHashMap<>();
            while (!cursor.take(JsonToken.END_OBJECT)) {
                stored.put(cursor.name(), cursor.texts());
            }
            return stored;
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(
                    Manifest.FILE + " in " + directory + " is damaged or not a study's; choose another directory", e);
        }
    }
}
