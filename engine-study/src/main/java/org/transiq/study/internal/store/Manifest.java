package org.transiq.study.internal.store;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.transiq.core.Options;
import org.transiq.formats.InputFile;
import org.transiq.sparse.family.Description;
import org.transiq.study.internal.grid.Variation;
import org.transiq.study.internal.request.Option;
import org.transiq.study.internal.request.Settings;

/**
 * All that decides a study's rows, as lists of texts under the names of the options. Files stand by their contents,
 * so they may be moved or renamed between runs. Threads and limits are left out, as they change no row.
 */
public final class Manifest {
    /** It is written after the copies of the inputs. */
    public static final String FILE = "study.json";

    /** The entry that tells the present reading of some inputs from an earlier one. */
    static final String READING = "reads";

    private static final Pattern EXTENSION = Pattern.compile("\\.[A-Za-z0-9]{1,8}$");

    private final Map<String, List<String>> entries = new LinkedHashMap<>();
    private final Map<String, byte[]> inputs = new LinkedHashMap<>();

    public Manifest(Settings request, Variation variation, Description model, Options options, List<String> readings) {
        put("analysis", Stream.of(request.analysis()));
        if (request.modelFiles().isEmpty()) {
            put("model", Stream.of(request.model()));
            Stream<String> defaults = model.parameters().stream()
                    .flatMap(known -> known.defaultValue().map(value -> known.name() + "=" + value).stream());
            put("defaults", defaults.sorted());
        }
        put(
                "parameters",
                request.parameters().entrySet().stream().map(Manifest::compact).sorted());
        put("model-files", request.modelFiles().stream().map(this::store));
        for (Option option : Option.values()) {
            put(option.key(), request.texts(option).stream());
            put(option.key() + "-files", request.files(option).stream().map(this::store));
        }
        for (Option option : Option.values()) {
            put(option.key(), option.binding().valueIn(options).stream());
        }
        put(Option.POINTS.key() + "-files", variation.points().map(this::store).stream());
        put(Option.VARY.key(), variation.ranges().stream().map(Manifest::compact));
        put(Option.REDUCE.key(), variation.reduction().stream());
        put(READING, readings.stream());
    }

    public Map<String, byte[]> files() {
        Map<String, byte[]> files = new LinkedHashMap<>(inputs);
        files.put(FILE, ManifestJson.write(entries));
        return files;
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

    private static String compact(Object text) {
        return text.toString().replaceAll("\\s+", "");
    }
}
