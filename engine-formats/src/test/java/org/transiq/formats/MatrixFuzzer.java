package org.transiq.formats;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.sparse.Start;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Scenario;

/** Reads the bytes as Matrix Market, and as a {@code .tra} file followed by its companions, each after a tilde. */
public final class MatrixFuzzer {
    private static final List<String> NAMES = List.of("m.tra", "m.sta", "m.lab", "m1.srew", "m1.trew", "m2.srew");
    private static final Options OPTIONS = Options.defaults()
            .withThreads(1)
            .withLimits(Limits.defaults().with(Limits.Kind.STATES, 5000).with(Limits.Kind.WORK, 1e6));

    private MatrixFuzzer() {}

    public static void fuzzerTestOneInput(byte[] data) {
        Fuzzing.tolerate(() -> use(List.of(new InputFile("m.mtx", data))));
        String[] parts = new String(data, StandardCharsets.ISO_8859_1).split("~", NAMES.size());
        List<InputFile> files = IntStream.range(0, parts.length)
                .filter(i -> i == 0 || !parts[i].isEmpty())
                .mapToObj(i -> new InputFile(NAMES.get(i), parts[i].getBytes(StandardCharsets.ISO_8859_1)))
                .toList();
        Fuzzing.tolerate(() -> use(files));
    }

    private static void use(List<InputFile> files) {
        Scenario scenario = ModelFiles.parse(files, OPTIONS).scenario(Parameters.none(), OPTIONS);
        try {
            MatrixMarket.write(scenario.chain(), Writer.nullWriter());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Fuzzing.tolerate(() -> scenario.run(
                Query.defaults().withStart(Start.empty()).withUntil(1).withEvery(1)));
        scenario.check(Query.defaults().withProperties(List.of(new Query.Properties("fuzz", "P=? [ X state=0 ]"))));
    }
}
