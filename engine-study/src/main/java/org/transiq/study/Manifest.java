package org.transiq.study;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.formats.InputFile;

/**
 * All that decides a study's rows, as lists of texts under the names of the options. Files stand by their contents,
 * so they may be moved or renamed between runs. Threads and limits are left out, as they change no row.
 */
final class Manifest {
    private static final String FORMAT = "transiq-study";
    private static final int VERSION = 1;
    private static final Pattern EXTENSION = Pattern.compile("\\.[A-Za-z0-9]{1,8}$");

    private final Map<String, List<String>> entries = new LinkedHashMap<>();
    private final Map<String, byte[]> inputs = new LinkedHashMap<>();

    Manifest(StudyPlan plan) {
        Study study = plan.study();
        Request request = study.request();
        put("analysis", Stream.of(request.analysis()));
        if (request.files(Setting.MODEL).isEmpty()) {
            put("model", Stream.of(request.model()));
            put(
                    "defaults",
                    plan.parsed().family().description().parameters().stream()
                            .flatMap(known -> known.defaultValue().map(value -> known.name() + "=" + value).stream())
                            .sorted());
        }
        put(
                "parameters",
                request.parameters().entrySet().stream()
                        .map(entry -> compact(entry.getKey() + "=" + entry.getValue()))
                        .sorted());
        for (Setting setting : Setting.values()) {
            put(setting.toString(), request.texts(setting).stream());
            put(setting + "-files", request.files(setting).stream().map(this::store));
        }
        put("method", Stream.of(plan.options().method()));
        put("tolerance", Stream.of(Numbers.format(plan.options().tolerance())));
        put("step", plan.options().step().stream().mapToObj(Numbers::format));
        put("points-files", study.points().map(this::store).stream());
        put("vary", study.ranges().stream().map(Manifest::compact));
        put("reduce", study.reduction().stream());
    }

    Map<String, byte[]> inputs() {
        return Collections.unmodifiableMap(inputs);
    }

    byte[] toJson() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = StudyFormat.JSON.createGenerator(bytes).useDefaultPrettyPrinter()) {
            json.writeStartObject();
            json.writeStringField("format", FORMAT);
            json.writeNumberField("version", VERSION);
            for (Map.Entry<String, List<String>> entry : entries.entrySet()) {
                json.writeFieldName(entry.getKey());
                json.writeArray(
                        entry.getValue().toArray(String[]::new),
                        0,
                        entry.getValue().size());
            }
            json.writeEndObject();
            json.writeRaw('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    void requireSame(byte[] json, String directory) {
        Map<String, List<String>> stored = parse(json, directory);
        Set<String> keys = new LinkedHashSet<>(entries.keySet());
        keys.addAll(stored.keySet());
        for (String key : keys) {
            List<String> before = stored.getOrDefault(key, List.of());
            List<String> now = entries.getOrDefault(key, List.of());
            if (!before.equals(now)) {
                throw new InputException(directory + " holds a different study: " + difference(key, before, now)
                        + "; repeat its command, or choose another directory");
            }
        }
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
        return values.isEmpty() ? "none" : "'" + Assignment.abridge(String.join(" ", values)) + "'";
    }

    private static Map<String, List<String>> parse(byte[] bytes, String directory) {
        try (JsonParser json = StudyFormat.JSON.createParser(bytes)) {
            JsonCursor cursor = new JsonCursor(json);
            cursor.expect(JsonToken.START_OBJECT);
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
                    StudyFormat.MANIFEST + " in " + directory
                            + " is damaged or not a study's; choose another directory",
                    e);
        }
    }

    private void put(String key, Stream<?> values) {
        List<String> texts = values.map(Object::toString).toList();
        if (!texts.isEmpty()) {
            entries.put(key, texts);
        }
    }

    private String store(InputFile file) {
        try {
            byte[] content = file.content();
            Matcher extension = EXTENSION.matcher(file.name());
            String path = "inputs/"
                    + HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-256").digest(content))
                    + (extension.find() ? extension.group().toLowerCase(Locale.ROOT) : "");
            inputs.put(path, content);
            return path;
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    private static String compact(String text) {
        return text.replaceAll("\\s+", "");
    }
}
