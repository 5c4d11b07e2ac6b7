package org.transiq.study;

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
import org.transiq.core.Numbers;
import org.transiq.formats.InputFile;
import org.transiq.study.internal.ManifestJson;
import org.transiq.study.internal.StudyFormat;

/**
 * All that decides a study's rows, as lists of texts under the names of the options. Files stand by their contents,
 * so they may be moved or renamed between runs. Threads and limits are left out, as they change no row.
 */
final class Manifest {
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

    Map<String, byte[]> files() {
        Map<String, byte[]> files = new LinkedHashMap<>(inputs);
        files.put(StudyFormat.MANIFEST, ManifestJson.write(entries));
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

    private static String compact(String text) {
        return text.replaceAll("\\s+", "");
    }
}
