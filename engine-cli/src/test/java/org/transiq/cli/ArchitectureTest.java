package org.transiq.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the modules to their layers. It reads sources, and so also sees the modules that are built after this one. */
class ArchitectureTest {
    private static final Path ROOT = Path.of("..");
    private static final int MOST_VECTOR_CLASSES = 6;

    private static final Map<String, Set<String>> MAY_USE = Map.of(
            "core", Set.of(),
            "sparse", Set.of("core"),
            "dense", Set.of("core"),
            "models", Set.of("core", "sparse", "dense"),
            "formats", Set.of("core", "sparse"),
            "study", Set.of("core", "sparse", "dense", "models", "formats"),
            "cli", Set.of("core", "sparse", "dense", "models", "formats", "study"),
            "spark", Set.of("core", "sparse", "dense", "models", "formats", "study", "cli"));

    /** The libraries that would weigh on every user if they left their module. */
    private static final Map<String, String> HOME_OF_LIBRARY = Map.of(
            "org.ejml",
            "dense",
            "org.antlr",
            "formats",
            "picocli",
            "cli",
            "org.knowm",
            "cli",
            "org.apache.batik",
            "cli",
            "org.apache.commons",
            "formats",
            "org.dhatim",
            "formats",
            "org.apache.hadoop",
            "spark",
            "org.apache.spark",
            "spark");

    static Stream<String> modules() throws IOException {
        try (Stream<Path> folders = Files.list(ROOT)) {
            return folders
                    .map(folder -> folder.getFileName().toString())
                    .filter(name -> name.startsWith("engine-"))
                    .map(name -> name.substring("engine-".length()))
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("modules")
    void dependsOnlyOnTheModulesBelowIt(String module) throws IOException {
        assertThat(MAY_USE).containsKey(module);
        Set<String> allowed = new HashSet<>(MAY_USE.get(module));
        allowed.add(module);
        String pom = Files.readString(ROOT.resolve("engine-" + module).resolve("pom.xml"));
        assertThat(matches("<artifactId>engine-(\\w+)<", pom)).isSubsetOf(allowed);
        sources(module).forEach((file, code) -> {
            assertThat(matches("(?m)^package org\\.transiq\\.(\\w+)", code))
                    .as("%s", file)
                    .containsExactly(module);
            assertThat(matches("org\\.transiq\\.(\\w+)\\.", code))
                    .as("%s", file)
                    .isSubsetOf(allowed);
        });
    }

    /** The compiler holds the other modules to what is exported to them; Spark's is built on the class path. */
    @Test
    void sparkUsesOnlyTheInternalsExportedToIt() throws IOException {
        List<String> exported = new ArrayList<>();
        for (String module : List.of("formats", "study", "cli")) {
            String descriptor = Files.readString(ROOT.resolve("engine-" + module + "/src/main/java/module-info.java"));
            exported.addAll(matches("exports ([\\w.]+) to[^;]*spark", descriptor));
        }
        sources("spark")
                .forEach((file, code) -> assertThat(
                                matches("(org\\.transiq\\.(?!spark)\\w+\\.internal[a-z.]*)\\.[A-Z]", code))
                        .as("%s", file)
                        .isSubsetOf(exported));
    }

    /** Takes away the packages that use no other, again and again. Those that stay are in a cycle, or use one. */
    @ParameterizedTest
    @MethodSource("modules")
    void internalPackagesFormNoCycle(String module) throws IOException {
        Map<String, Set<String>> uses = new TreeMap<>();
        sources(module).values().forEach(code -> {
            for (String own : matches("(?m)^package ([\\w.]+\\.internal[\\w.]*);", code)) {
                Set<String> used = uses.computeIfAbsent(own, name -> new HashSet<>());
                used.addAll(matches("(org\\.transiq\\.[a-z.]+)\\.[A-Z]", code));
                used.remove(own);
            }
        });
        assertThat(uses).isNotEmpty();
        for (int round = uses.size(); round > 0; round--) {
            uses.values().forEach(used -> used.retainAll(uses.keySet()));
            uses.values().removeIf(Set::isEmpty);
        }
        assertThat(uses).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("modules")
    void usesNoOtherModulesLibrary(String module) throws IOException {
        sources(module).forEach((file, code) -> {
            for (String imported : matches("(?m)^import (?:static )?([\\w.]+)", code)) {
                HOME_OF_LIBRARY.forEach(
                        (library, home) -> assertThat(imported.startsWith(library) && !home.equals(module))
                                .as("%s imports %s", file, imported)
                                .isFalse());
                if (module.equals("core")) {
                    assertThat(imported)
                            .matches("(java|jdk\\.incubator|com\\.sun\\.management|org\\.jspecify|org\\.transiq)\\..*");
                }
            }
        });
    }

    @Test
    void theVectorApiStaysInAFewPackagePrivateClasses() throws IOException {
        List<Path> users = new ArrayList<>();
        for (String module : modules().toList()) {
            sources(module).forEach((file, code) -> {
                if (!matches("jdk\\.incubator\\.vector\\.([A-Z])", code).isEmpty()) {
                    users.add(file);
                    assertThat(module).as("%s", file).isIn("core", "sparse");
                    assertThat(code).as("%s", file).doesNotContainPattern("(?m)^public ");
                }
            });
        }
        assertThat(users).hasSizeBetween(1, MOST_VECTOR_CLASSES);
    }

    private static Map<Path, String> sources(String module) throws IOException {
        Map<Path, String> sources = new TreeMap<>();
        try (Stream<Path> files = Files.walk(ROOT.resolve("engine-" + module).resolve("src/main/java"))) {
            for (Path file : files.filter(
                            path -> path.toString().endsWith(".java") && !path.endsWith("module-info.java"))
                    .toList()) {
                sources.put(file, Files.readString(file));
            }
        }
        return sources;
    }

    private static List<String> matches(String regex, String text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
